#include "transforms/cut_cycles.hpp"

#include "grammar/analysis.hpp"
#include "transforms/walk_corners.hpp"

#include <map>

namespace pdagen::tool {

void cut_cycles(Grammar& grammar) {
  const Components cycles = find_components(unit_graph(grammar, nullable_rules(grammar)));
  std::map<RuleId, std::vector<Alternative>> replaced;
  for (const RuleId rule : grammar.rules.ids()) {
    if (!cycles.on_cycle[index(rule)]) continue;
    const auto is_step = [&](const Sequence& symbols) {
      return !symbols.empty() && symbols[0].is_rule() &&
             cycles.of[index(symbols[0].rule())] == cycles.of[index(rule)] &&
             std::none_of(symbols.begin() + 1, symbols.end(), [](Symbol symbol) { return symbol.is_grammatical(); });
    };
    std::map<RuleId, Sequence> way_up{{rule, {}}};
    const auto visit = [&](RuleId owner, const Sequence& symbols) {
      const bool step = is_step(symbols);
      Sequence whole(symbols.begin() + (step ? 1 : 0), symbols.end());
      whole.insert(whole.end(), way_up[owner].begin(), way_up[owner].end());
      if (step)
        way_up.emplace(symbols[0].rule(), std::move(whole));
      else
        replaced[rule].push_back({std::move(whole)});
      return step;
    };
    walk_corners(
        rule, [&](RuleId each) -> const auto& { return grammar.rules[each].alternatives; }, visit);
  }
  for (const RuleId rule : grammar.rules.ids())
    if (cycles.on_cycle[index(rule)]) grammar.rules[rule].alternatives = std::move(replaced[rule]);
}

} // namespace pdagen::tool
