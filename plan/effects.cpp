#include "plan/effects.hpp"

#include "grammar/analysis.hpp"

namespace pdagen::tool {

Derivations one_derivation_each(const Grammar& grammar) {
  const RuleSet productive = productive_rules(grammar);
  Derivations found;
  for (const RuleId rule : grammar.rules.ids()) {
    const auto is_earlier = [&](Symbol symbol) {
      return !symbol.is_rule() ||
             (productive.contains(symbol.rule()) && productive.round[symbol.rule()] < productive.round[rule]);
    };
    const std::vector<Alternative>& all = grammar.rules[rule].alternatives;
    const auto first =
        std::ranges::find_if(all, [&](auto& each) { return std::ranges::all_of(each.symbols, is_earlier); });
    if (first != all.end()) found.emplace_back(rule, &first->symbols);
  }
  std::ranges::stable_sort(found, {}, [&](const auto& each) { return productive.round[each.first]; });
  return found;
}

std::optional<IdVector<RuleId, Effect>> effects_of_rules(const Grammar& grammar, const Derivations& derivations,
                                                         const std::function<Effect(Symbol)>& of_other, int deepest) {
  IdVector<RuleId, Effect> effects(grammar.rules.size());
  const auto of = [&](const Sequence& symbols) {
    Effect all;
    for (const Symbol symbol : symbols) {
      const Effect own = symbol.is_rule() ? effects[symbol.rule()] : of_other(symbol);
      all = {all.net + own.net, std::min(all.lowest, all.net + own.lowest)};
    }
    return all;
  };
  for (const auto& [rule, symbols] : derivations) effects[rule] = of(*symbols);
  for (bool changed = true; std::exchange(changed, false);)
    for (const auto& [rule, ignored] : derivations)
      for (const Alternative& alternative : grammar.rules[rule].alternatives) {
        const Effect effect = of(alternative.symbols);
        if (effect.net != effects[rule].net || effect.lowest < deepest) return std::nullopt;
        changed = changed || effect.lowest < effects[rule].lowest;
        effects[rule].lowest = std::min(effects[rule].lowest, effect.lowest);
      }
  return effects;
}

} // namespace pdagen::tool
