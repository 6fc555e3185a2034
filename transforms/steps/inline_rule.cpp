#include "transforms/steps/steps.hpp"

#include "grammar/suggest.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/rewrite.hpp"

namespace pdagen::tool::steps {

namespace {

RuleId rule_named(const Grammar& grammar, std::string_view name) {
  std::vector<std::string> names;
  for (const RuleId rule : grammar.rules.ids()) {
    names.push_back(grammar.rules[rule].name);
    if (names.back() == name) return rule;
  }
  throw Fault({}, "there is no rule '" + std::string(name) + "' to inline" + did_you_mean(name, names));
}

} // namespace

void inline_rule(Grammar& grammar, PassContext& pass, std::string_view name) {
  const RuleId inlined = rule_named(grammar, name);
  pass.begin("Replace a nonterminal by its alternatives");
  pass.log.say("Substitute {} in the other rules:", WholeRule{inlined});
  std::vector<RuleId> others;
  for (const RuleId rule : grammar.rules.ids()) {
    if (rule == inlined) continue;
    others.push_back(rule);
    substitute(grammar, pass, rule, [&](const Sequence& symbols, std::size_t i) { return symbols[i] == inlined; });
  }
  const auto is_inlined = [&](RuleId rule) { return uses(grammar.rules[rule], inlined); };
  if (inlined == grammar.start) {
    pass.log.say("{} stays, as it is the start symbol.", inlined);
  } else if (std::ranges::any_of(others, is_inlined)) {
    pass.log.say("{} stays, as it uses itself.", inlined);
  } else {
    pass.log.say("No other rule uses {} now, so it goes.", inlined);
    select_rules(grammar, others);
  }
}

} // namespace pdagen::tool::steps
