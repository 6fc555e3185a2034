#pragma once

#include "analysis/shortest.hpp"
#include "grammar/first_follow.hpp"

#include <functional>

namespace pdagen::tool {

struct Example {
  Sentence sentence;
  std::size_t mark; ///< How many terminals come before the place that was asked for.
};

/// Finds short sentences that lead through one decision of a form, to which it refers. Guards are taken to pass, so the
/// caller must check what it is offered.
class ExampleSearch {
public:
  /// Returns whether the example will do.
  using Accept = std::function<bool(const Example&)>;
  static constexpr std::uint64_t most_terminals = 100;

  explicit ExampleSearch(const FormGrammar& form);

  /// Sentences that can take either of two alternatives at the same place. Returns the steps that it took.
  std::size_t find_shared(RuleId rule, Index first, Index second, std::size_t steps, const Accept& accept) const;
  /// Sentences that take the alternative where these terminals come next. The last may be the end of input.
  void find_reading(RuleId rule, Index alternative, const Sentence& next, std::size_t steps,
                    const Accept& accept) const;

  /// Sentences that have these terminals in a row, from the mark on.
  void find_holding(const Sentence& row, std::size_t steps, const Accept& accept) const;

  const RuleSet& nullable() const { return first_.nullable(); }

private:
  class Run;

  const FormGrammar& form_;
  Shortest shortest_;
  FirstSets first_;
  IdVector<RuleId, TerminalSet> follow_;
  Components corners_;
};

} // namespace pdagen::tool
