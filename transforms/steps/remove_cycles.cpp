#include "transforms/steps/steps.hpp"

#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

namespace {

/// An alternative that is a step on a cycle because all but one of its symbols can be empty.
std::optional<Production> find_long_step(const Grammar& grammar, const RuleSet& nullable, const Components& cycles) {
  const auto is_solid = [&](Symbol symbol) { return !can_vanish(nullable, symbol); };
  for (const RuleId rule : grammar.rules.ids()) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      if (alternative.symbols.size() < 2) continue;
      const auto solids = std::ranges::count_if(alternative.symbols, is_solid);
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_rule() && solids == (is_solid(symbol) ? 1 : 0) && cycles.together(rule, symbol.rule()))
          return Production{rule, alternative.symbols};
    }
  }
  return std::nullopt;
}

} // namespace

void remove_cycles(Grammar& grammar, PassContext& pass) {
  const RuleSet nullable = nullable_rules(grammar);
  const Components cycles = find_components(unit_graph(grammar, nullable));
  if (!cycles.has_cycle()) return pass.log.remark("There is no cycle.");
  if (const std::optional<Production> step = find_long_step(grammar, nullable, cycles)) {
    pass.log.remark("Nullable symbols put {} on a cycle, so empty alternatives must go first.", *step);
    remove_epsilon(grammar, pass);
  }
  cut_cycles(grammar, pass);
  remove_ruleless(grammar, pass);
}

} // namespace pdagen::tool::steps
