#include "plan/prediction.hpp"

#include "grammar/first_follow.hpp"
#include "plan/lookahead.hpp"

namespace pdagen::tool {
namespace {

/// Makes an alternative the last candidate for some terminals, splitting cases as needed.
void add_candidate(std::vector<Case>& cases, TerminalSet& covered, TerminalSet terminals, std::uint32_t alternative) {
  for (std::size_t i = 0, count = terminals.overlaps(covered) ? cases.size() : 0; i < count; ++i) {
    if (!cases[i].terminals.overlaps(terminals)) continue;
    Case shared = cases[i];
    shared.terminals.intersect(terminals);
    shared.candidates.push_back(alternative);
    cases[i].terminals.erase(shared.terminals);
    terminals.erase(shared.terminals);
    if (cases[i].terminals.empty())
      cases[i] = std::move(shared);
    else
      cases.push_back(std::move(shared));
  }
  covered.insert(terminals);
  if (!terminals.empty()) cases.push_back({std::move(terminals), {alternative}});
}

/// The rules that can vanish whatever comes next, which a guard can prevent.
RuleSet surely_nullable(const Grammar& form, const FirstSets& first) {
  if (form.guards.empty()) return first.nullable();
  Grammar unguarded{.rules = form.rules};
  for (Rule& rule : unguarded.rules)
    std::erase_if(rule.alternatives,
                  [](const Alternative& a) { return std::ranges::any_of(a.symbols, &Symbol::is_guard); });
  return nullable_rules(unguarded);
}

std::vector<Case> cases_of(const Grammar& grammar, const Rule& rule, const FirstSets& first, const RuleSet& unguarded,
                           const TerminalSet& follow) {
  const bool is_ll = grammar.prefers_going_on;
  const auto tests_skips = [&](Symbol symbol) {
    return symbol.is_guard() && grammar.guards[symbol.guard()].skips != 0;
  };
  std::vector<Beginning> beginnings;
  for (const Alternative& alternative : rule.alternatives) beginnings.push_back(first.of(alternative.symbols));
  std::vector<Case> cases;
  TerminalSet covered;
  const bool going_on = is_ll && !rule.ordered;
  for (std::uint32_t i = 0; going_on && i < beginnings.size(); ++i)
    add_candidate(cases, covered, beginnings[i].first, i);

  TerminalSet ending = follow;
  for (std::uint32_t i = 0; i < beginnings.size(); ++i) {
    TerminalSet terminals = beginnings[i].then(ending);
    if (going_on) terminals.erase(beginnings[i].first);
    add_candidate(cases, covered, std::move(terminals), i);
    // Of several ways to end the phrase, a later one could only repeat the first.
    const Sequence& symbols = rule.alternatives[i].symbols;
    if (is_ll && can_vanish(unguarded, symbols) && std::ranges::none_of(symbols, tests_skips))
      ending.intersect(beginnings[i].blocked);
  }
  return cases;
}

} // namespace

bool Case::looks_further() const {
  return lookahead && (!lookahead->states[state].guesses() || lookahead->states[state].candidates[0] != candidates[0]);
}

bool Case::needs_search() const {
  if (!lookahead) return candidates.size() > 1;
  return std::ranges::any_of(lookahead->reachable_from(state),
                             [&](std::uint32_t each) { return lookahead->states[each].guesses(); });
}

std::size_t Case::depth() const {
  const std::size_t further = lookahead ? lookahead->depth_from(state) : 0;
  return further == LookaheadAutomaton::unbounded ? further : further + 1;
}

Predictions predict_by_one_terminal(const Grammar& grammar) {
  const FirstSets first(grammar);
  const RuleSet unguarded = surely_nullable(grammar, first);
  const IdVector<RuleId, TerminalSet> follow = follow_sets(grammar, first);
  Predictions predictions;
  for (const RuleId rule : grammar.rules.ids())
    predictions.add(cases_of(grammar, grammar.rules[rule], first, unguarded, follow[rule]));
  return predictions;
}

Predictions predict(const FormGrammar& form) {
  Predictions predictions = predict_by_one_terminal(form);
  // The caller picks the start rule, so the rule that joins several decides nothing.
  if (!form.starts.empty())
    for (Case& each : predictions[form.start]) each.candidates.resize(1);
  look_further(form, predictions);
  return predictions;
}

} // namespace pdagen::tool
