#include "transforms/steps/steps.hpp"

#include "transforms/passes/chain_rules.hpp"
#include "transforms/passes/name_terminals.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

namespace {

void split_long_alternatives(Grammar& grammar, Working& working) {
  working.begin("Split alternatives of more than two symbols");
  NewRules new_rules(grammar);
  ChainRules chains(grammar, new_rules, working);
  for (const RuleId rule : grammar.rules.ids()) {
    working.shrink(rule);
    std::vector<Alternative> alternatives = std::move(grammar.rules[rule].alternatives);
    for (Alternative& alternative : alternatives) {
      Sequence& symbols = alternative.symbols;
      if (symbols.size() > 2) {
        working.say("Split {}", Production{rule, symbols});
        symbols = {symbols[0], chains.add_pairs(rule, std::span(symbols).subspan(1))};
        working.detail("{}", Production{rule, symbols});
      }
      working.grow(symbols);
    }
    grammar.rules[rule].alternatives = std::move(alternatives);
  }
  new_rules.arrange();
}

} // namespace

/// Alternatives are split before empty ones are removed, so that each has at most three variants.
void cnf(Grammar& grammar, Working& working) {
  remove_any_useless(grammar, working);
  name_terminals(grammar, working, BareTerminals::alone);
  split_long_alternatives(grammar, working);
  remove_epsilon(grammar, working);
  remove_units(grammar, working);
  remove_any_useless(grammar, working);
}

} // namespace pdagen::tool::steps
