#include "plan/anchors.hpp"

#include "grammar/analysis.hpp"
#include "plan/effects.hpp"

namespace pdagen::tool {
namespace {

constexpr int most_children_taken = 256;

IdVector<RuleId, bool> rules_that_can_guess(const FormGrammar& form, const Predictions& predictions) {
  const Graph uses = use_graph(form);
  IdVector<RuleId, bool> guessing(form.rules.size());
  for (const std::vector<std::uint32_t>& members : find_components(uses).members) {
    const bool guesses = std::ranges::any_of(members, [&](std::uint32_t rule) {
      return std::ranges::any_of(predictions[RuleId{rule}], &Case::needs_search) ||
             std::ranges::any_of(uses[rule], [&](std::uint32_t used) -> bool { return guessing[RuleId{used}]; });
    });
    for (const std::uint32_t rule : members) guessing[RuleId{rule}] = guesses;
  }
  return guessing;
}

} // namespace

IdVector<RuleId, TerminalSet> find_anchors(const FormGrammar& form, const Predictions& predictions,
                                           const TableData& tables) {
  IdVector<RuleId, TerminalSet> anchors(form.rules.size());
  if (!tables.needs_search) return anchors;
  const IdVector<RuleId, bool> guessing = rules_that_can_guess(form, predictions);
  const auto on_open_phrases = [&](Symbol symbol) {
    if (!symbol.is_marker()) return Effect{};
    const auto taken = static_cast<int>(tables.reductions[tables.marker_numbers[symbol.marker()]].rules);
    return Effect{1 - taken, -taken};
  };
  const auto effects = effects_of_rules(form, one_derivation_each(form), on_open_phrases, -most_children_taken);
  for (const RuleId rule : form.rules.ids()) {
    // Of the phrases that are open before the rule, a tree builder can restore only the last.
    if (!guessing[rule] || form.rules[rule].kind == RuleKind::cut || !effects || (*effects)[rule].lowest < -1) continue;
    const auto recurses = [&](std::uint32_t alternative) {
      return std::ranges::count(form.rules[rule].alternatives[alternative].symbols, Symbol(rule)) != 0;
    };
    for (const Case& each : predictions[rule])
      if (std::ranges::any_of(each.candidates, recurses)) anchors[rule].insert(each.terminals);
  }
  return anchors;
}

} // namespace pdagen::tool
