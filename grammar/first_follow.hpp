#pragma once

#include "grammar/analysis.hpp"

namespace pdagen::tool {

/// How a sequence of symbols can begin.
struct Beginning {
  TerminalSet first;
  bool vanishes = true;
  TerminalSet blocked; ///< Terminals that the sequence's guards keep from following it when it vanishes.

  /// The terminals that can come next, if those of `follow` can come after the sequence.
  TerminalSet then(const TerminalSet& follow) const;
};

/// Nullable and FIRST, without ε. FIRST looks through conditions. It refers to the grammar, so that it can keep up with
/// a transform that adds rules.
class FirstSets {
public:
  explicit FirstSets(const Grammar& grammar);

  /// Catches up with rules that were added at the end, or taken from it. The others must have kept their languages.
  void update();

  const RuleSet& nullable() const { return nullable_; }
  const TerminalSet& of(RuleId rule) const { return first_[index(rule)]; }
  Beginning of(std::span<const Symbol> symbols) const;
  /// Lengthens a sequence that has `beginning` by `symbols`.
  void append(Beginning& beginning, std::span<const Symbol> symbols) const;

private:
  bool reads_nothing(Symbol symbol) const;
  void add_blocked(Symbol symbol, TerminalSet& blocked) const;
  void find_blocked(std::uint32_t first_new);

  const Grammar& grammar_;
  RuleSet nullable_, conditionally_nullable_;
  std::vector<TerminalSet> first_;
  std::vector<TerminalSet> blocked_; // What can follow none of a rule's empty phrases.
};

/// FOLLOW, with the end of input after the start rule.
IdVector<RuleId, TerminalSet> follow_sets(const Grammar& grammar, const FirstSets& first);

} // namespace pdagen::tool
