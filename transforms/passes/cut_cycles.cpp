#include "transforms/passes/cut_cycles.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/passes/walk_corners.hpp"
#include "transforms/rewrite.hpp"

#include <map>

namespace pdagen::tool {
namespace {

bool is_unit(const Sequence& symbols) {
  return !symbols.empty() && symbols[0].is_rule() &&
         std::none_of(symbols.begin() + 1, symbols.end(), [](Symbol symbol) { return symbol.is_grammatical(); });
}

} // namespace

void replace_units(Grammar& grammar, PassContext& pass, const std::function<bool(RuleId, RuleId)>& is_wanted) {
  std::vector<Rewrite> rewrites;
  for (const RuleId rule : grammar.rules.ids()) {
    const auto is_step = [&](const Sequence& symbols) {
      return is_unit(symbols) && is_wanted(rule, symbols[0].rule());
    };
    if (std::ranges::none_of(grammar.rules[rule].alternatives, is_step, &Alternative::symbols)) continue;
    Rewrite& rewrite = rewrites.emplace_back(grammar, pass, rule);
    std::vector<RuleId> closure{rule};
    std::map<RuleId, Sequence> way_up{{rule, {}}};
    std::map<RuleId, std::vector<Sequence>> given;
    const auto visit = [&](RuleId owner, const Sequence& symbols) {
      const bool step = is_step(symbols);
      Sequence whole(symbols.begin() + (step ? 1 : 0), symbols.end());
      whole.insert(whole.end(), way_up[owner].begin(), way_up[owner].end());
      if (step) {
        pass.budget.spend(4 + whole.size());
        if (way_up.emplace(symbols[0].rule(), std::move(whole)).second) closure.push_back(symbols[0].rule());
      } else {
        if (pass.log.shown()) given[owner].push_back(symbols);
        rewrite.add(std::move(whole));
      }
      return step;
    };
    walk_corners(
        rule, [&](RuleId each) -> const auto& { return grammar.rules[each].alternatives; }, visit);
    pass.log.say("The unit closure of {} is {}.", rule, closure);
    for (const RuleId member : closure)
      if (member != rule && given.contains(member))
        pass.log.detail("{} gives {}", Productions{member, given[member]}, Productions{rule, given[member]});
  }
  for (Rewrite& rewrite : rewrites) rewrite.finish();
}

void cut_cycles(Grammar& grammar, PassContext& pass) {
  const Components cycles = find_components(unit_graph(grammar, nullable_rules(grammar)));
  if (!cycles.has_cycle()) return;
  pass.begin("Remove cycles");
  explain_groups(cycles, "A cycle of unit rules runs through {}.", pass);
  replace_units(grammar, pass, [&](RuleId from, RuleId to) { return cycles.together(from, to); });
}

} // namespace pdagen::tool
