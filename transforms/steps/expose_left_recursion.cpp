#include "transforms/steps/steps.hpp"

#include "grammar/analysis.hpp"

namespace pdagen::tool::steps {

namespace {

std::optional<Production> find_hidden_recursion(const Grammar& grammar) {
  const RuleSet nullable = nullable_rules(grammar);
  const Components recursion = find_components(left_corner_graph(grammar, nullable));
  for (const RuleId rule : grammar.rules.ids()) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      const std::span<const Symbol> leading = leading_symbols(nullable, alternative.symbols);
      for (std::size_t i = 1; i < leading.size(); ++i)
        if (leading[i].is_rule() && recursion.together(rule, leading[i].rule()))
          return Production{rule, alternative.symbols};
    }
  }
  return std::nullopt;
}

} // namespace

void uncover_left_recursion(Grammar& grammar, PassContext& pass) {
  if (const std::optional<Production> hidden = find_hidden_recursion(grammar)) {
    pass.log.remark("In {}, a nullable symbol hides {} recursion, so empty alternatives must go first.", *hidden,
                    pass.log.sided("left", "right"));
    remove_epsilon(grammar, pass);
  }
  if (find_components(unit_graph(grammar, nullable_rules(grammar))).has_cycle()) remove_cycles(grammar, pass);
}

void expose_left_recursion(Grammar& grammar, PassContext& pass) {
  uncover_left_recursion(grammar, pass);
  expose_recursion_by_substitution(grammar, pass);
}

} // namespace pdagen::tool::steps
