#include "transforms/remove_useless.hpp"

#include "transforms/new_rules.hpp"

namespace pdagen::tool {

void keep_rules(Grammar& grammar, const RuleSet& set) {
  std::vector<RuleId> kept;
  for (const RuleId rule : grammar.rules.ids())
    if (set.contains(rule) || rule == grammar.start) kept.push_back(rule);
  if (!set.contains(grammar.start)) {
    grammar.rules[grammar.start].alternatives.clear();
    for (Rule& rule : grammar.rules)
      std::erase_if(rule.alternatives, [&](const Alternative& alternative) {
        return std::ranges::count(alternative.symbols, Symbol(grammar.start)) != 0;
      });
  }
  select_rules(grammar, kept);
}

void remove_useless(Grammar& grammar) {
  keep_rules(grammar, productive_rules(grammar));
  keep_rules(grammar, reachable_rules(grammar));
}

} // namespace pdagen::tool
