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

void uncover_left_recursion(Grammar& grammar, Working& working) {
  if (const std::optional<Production> hidden = find_hidden_recursion(grammar)) {
    working.remark("In {}, a nullable symbol hides {} recursion, so empty alternatives must go first.", *hidden,
                   working.sided("left", "right"));
    remove_epsilon(grammar, working);
  }
  if (find_components(unit_graph(grammar, nullable_rules(grammar))).has_cycle()) remove_cycles(grammar, working);
}

void expose_left_recursion(Grammar& grammar, Working& working) {
  uncover_left_recursion(grammar, working);
  expose_recursion_by_substitution(grammar, working);
}

} // namespace pdagen::tool::steps
