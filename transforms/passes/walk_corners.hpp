#pragma once

#include "grammar/grammar.hpp"

#include <unordered_set>

namespace pdagen::tool {

/// Calls `visit(owner, symbols)` for each of `alternatives_of(goal)`. Where that returns true, the alternatives of the
/// rule that `symbols` begins with come next, once for each rule. This is the order in which a backtracking parser
/// would try them, so a transform that follows it keeps the author's preferences.
template <class AlternativesOf, class Visit>
void walk_corners(RuleId goal, AlternativesOf alternatives_of, Visit visit) {
  std::unordered_set<RuleId> entered{goal};
  std::vector<std::pair<RuleId, std::size_t>> path{{goal, 0}};
  while (!path.empty()) {
    const RuleId owner = path.back().first;
    const std::size_t next = path.back().second++;
    if (next == alternatives_of(owner).size()) {
      path.pop_back();
      continue;
    }
    const Sequence symbols = alternatives_of(owner)[next].symbols; // A copy, since `visit` may add rules.
    if (visit(owner, symbols) && entered.insert(symbols[0].rule()).second) path.emplace_back(symbols[0].rule(), 0);
  }
}

/// Calls `visit(rule)` for each rule that the start rule reaches. It may rewrite that rule, and add others.
template <class Visit> void walk_reachable(const Grammar& grammar, Visit visit) {
  std::unordered_set<RuleId> reached{grammar.start};
  for (std::vector<RuleId> pending{grammar.start}; !pending.empty();) {
    const RuleId rule = pending.back();
    pending.pop_back();
    visit(rule);
    for (const Alternative& alternative : grammar.rules[rule].alternatives)
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_rule() && reached.insert(symbol.rule()).second) pending.push_back(symbol.rule());
  }
}

} // namespace pdagen::tool
