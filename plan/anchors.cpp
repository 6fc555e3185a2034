#include "plan/anchors.hpp"

#include "grammar/analysis.hpp"
#include "plan/effects.hpp"

namespace pdagen::tool {
namespace {

constexpr int most_children_taken = 256;

std::vector<bool> rules_that_can_guess(const FormGrammar& form, const Predictions& predictions) {
  std::vector<bool> guessing;
  for (const RuleId rule : form.rules.ids())
    guessing.push_back(std::ranges::any_of(predictions[rule], &Case::needs_search));
  return reaching(use_graph(form), std::move(guessing));
}

TerminalSet operators_of(const FormGrammar& form) {
  TerminalSet operators;
  for (const PrecedenceLevel& level : form.precedence)
    for (const PrecedenceLevel::Member& member : level.members)
      if (member.terminal) operators.insert(*member.terminal);
  return operators;
}

} // namespace

IdVector<RuleId, TerminalSet> find_anchors(const FormGrammar& form, const Predictions& predictions,
                                           const TableData& tables) {
  IdVector<RuleId, TerminalSet> anchors(form.rules.size());
  const std::vector<bool> guessing = rules_that_can_guess(form, predictions);
  const auto on_open_phrases = [&](Symbol symbol) {
    if (!symbol.is_marker()) return Effect{};
    const auto taken = static_cast<int>(tables.reductions[tables.marker_numbers[symbol.marker()]].rules);
    return Effect{1 - taken, -taken};
  };
  const auto effects = effects_of_rules(form, one_derivation_each(form), on_open_phrases, -most_children_taken);
  const TerminalSet operators = operators_of(form);
  for (const RuleId rule : form.rules.ids()) {
    // Of the phrases that are open before the rule, a tree builder can restore only the last.
    if (!guessing[index(rule)] || form.rules[rule].kind == RuleKind::cut || !effects || (*effects)[rule].lowest < -1)
      continue;
    const auto recurses = [&](std::uint32_t alternative) {
      return std::ranges::count(form.rules[rule].alternatives[alternative].symbols, Symbol(rule)) != 0;
    };
    for (const Case& each : predictions[rule])
      if (std::ranges::any_of(each.candidates, recurses)) anchors[rule].insert(each.terminals);
    // Every operand passes the loops of several levels, and an expression is seldom long.
    anchors[rule].erase(operators);
  }
  return anchors;
}

} // namespace pdagen::tool
