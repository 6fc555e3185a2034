#pragma once

#include "analysis/sentence.hpp"
#include "grammar/first_follow.hpp"

#include <unordered_map>

namespace pdagen::tool {

/// Numbers every place in every alternative, and tells which places the next terminal rules out. It refers to the
/// grammar.
class DottedRules {
public:
  struct Place {
    std::optional<Symbol> next; ///< None at the end of an alternative. Never a marker.
    RuleId rule;
    std::optional<MarkerId> marker; ///< At the end of an alternative that has one.
  };
  /// Before the start rule. The place after it is before the end of input.
  static constexpr Index start = 0;

  explicit DottedRules(const Grammar& resolved);

  const Place& operator[](Index place) const { return places_[place]; }
  TerminalId end_of_input() const { return grammar_.end_of_input(); }

  /// The first place from here on that is not before a guard, or `none` if `next` cannot come here.
  Index enter(Index place, TerminalId next) const;
  /// Where those alternatives begin that `next` does not rule out.
  const std::vector<Index>& entries(RuleId rule, TerminalId next);

private:
  bool admits(Index place, TerminalId next) const;

  const Grammar& grammar_;
  FirstSets first_;
  IdVector<RuleId, TerminalSet> follow_;
  std::vector<Place> places_;
  IdVector<RuleId, std::vector<Index>> all_entries_;
  std::unordered_map<std::uint64_t, std::vector<Index>> entries_;
};

} // namespace pdagen::tool
