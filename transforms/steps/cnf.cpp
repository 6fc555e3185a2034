#include "transforms/steps/steps.hpp"

#include "transforms/passes/chain_rules.hpp"
#include "transforms/passes/name_terminals.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

namespace {

void split_long_alternatives(Grammar& grammar, PassContext& pass) {
  pass.begin("Split alternatives of more than two symbols");
  NewRules new_rules(grammar);
  ChainRules chains(grammar, new_rules, pass);
  for (const RuleId rule : grammar.rules.ids()) {
    pass.budget.shrink(rule);
    std::vector<Alternative> alternatives = std::move(grammar.rules[rule].alternatives);
    for (Alternative& alternative : alternatives) {
      Sequence& symbols = alternative.symbols;
      if (symbols.size() > 2) {
        pass.log.say("Split {}", Production{rule, symbols});
        symbols = {symbols[0], chains.add_pairs(rule, std::span(symbols).subspan(1))};
        pass.log.detail("{}", Production{rule, symbols});
      }
      pass.budget.grow(symbols);
    }
    grammar.rules[rule].alternatives = std::move(alternatives);
  }
  new_rules.arrange();
}

} // namespace

/// An alternative that is split before empty ones are removed has at most three variants.
void cnf(Grammar& grammar, PassContext& pass, ChomskyOrder order) {
  if (order == ChomskyOrder::classic) {
    remove_epsilon(grammar, pass);
    remove_units(grammar, pass);
  }
  remove_any_useless(grammar, pass);
  name_terminals(grammar, pass, BareTerminals::alone);
  split_long_alternatives(grammar, pass);
  if (order == ChomskyOrder::classic) return;
  remove_epsilon(grammar, pass);
  remove_units(grammar, pass);
  remove_any_useless(grammar, pass);
}

} // namespace pdagen::tool::steps
