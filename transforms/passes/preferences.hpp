#pragma once

#include "transforms/new_rules.hpp"
#include "transforms/passes/phrase_ends.hpp"

#include <set>

namespace pdagen::tool {

/// Tells the passes of form `ll` which changes would make a parser prefer another tree. It is made before left
/// recursion is removed, and refers to the grammar.
class Preferences {
public:
  Preferences(const Grammar& grammar, const NewRules& new_rules);

  FirstSets& first() { return first_; }

  /// How an alternative of the rule competes with the others. In an ordered rule, one that can be empty also competes
  /// for all that can follow.
  Beginning beginning_of(RuleId rule, std::span<const Symbol> symbols) const;
  /// The terminals that can come next, where these symbols are the rest of an alternative of the rule.
  TerminalSet next_terminals(RuleId rule, std::span<const Symbol> rest) const;

  /// Whether alternatives of a rule may read a symbol once for all of them, given what can come after it in the earlier
  /// ones and in the last.
  bool may_share(RuleId rule, Symbol symbol, const TerminalSet& after_earlier, const TerminalSet& after_last);

  /// The rules on a long chain in which each begins with the next and was not allowed to share it. A parser would read
  /// the innermost phrase twice as often for each.
  std::vector<RuleId> ruinous_rules() const;

private:
  const Grammar& grammar_;
  const NewRules& new_rules_;
  FirstSets first_;
  IdVector<RuleId, TerminalSet> follow_; // Like `ends_`, only if some rule is ordered.
  IdVector<RuleId, OpenEnd> ends_;
  Graph corners_;
  std::set<std::pair<RuleId, RuleId>> unshared_;
};

/// Whether the same text could begin both, or both could be empty.
bool compete(const Beginning& a, const Beginning& b);

} // namespace pdagen::tool
