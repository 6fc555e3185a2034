#include "transforms/steps/steps.hpp"

#include "transforms/new_rules.hpp"

namespace pdagen::tool::steps {

void new_start(Grammar& grammar, PassContext& pass) {
  pass.begin("Add a start symbol that no rule uses");
  const RuleId old_start = grammar.start;
  const IdRange<RuleId> old_rules = grammar.rules.ids();
  grammar.start = NewRules(grammar).add_named(grammar.notation == Notation::native ? "start" : "S_0");
  grammar.rules[grammar.start].alternatives.push_back({{old_start}});
  std::vector<RuleId> order{grammar.start};
  for (const RuleId rule : old_rules) order.push_back(rule);
  select_rules(grammar, order);
}

} // namespace pdagen::tool::steps
