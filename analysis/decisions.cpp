#include "analysis/decisions.hpp"

#include "analysis/check.hpp"
#include "plan/plan.hpp"
#include "plan/regular_rules.hpp"
#include "plan/text_automaton.hpp"
#include "transforms/forms.hpp"

#include <fmt/core.h>
#include <pdagen/detail/output/output.hpp>

namespace pdagen::tool {
namespace {

constexpr std::size_t steps_an_example = 20'000, steps_to_verify = 30'000, most_refused_searches = 20;

/// Terminals on which a decision stays open, and the candidates that are left then.
struct Doubt {
  Sentence path;
  std::vector<std::uint32_t> candidates;
};

/// The shortest way to a guess, or else the longest that goes through no state twice. A path ends where the automaton
/// passes over a bracket.
Doubt longest_doubt(const Case& open, TerminalId end_of_input) {
  const Doubt first{{open.terminals.members().front()}, open.candidates};
  if (!open.lookahead) return first;
  const LookaheadAutomaton& automaton = *open.lookahead;
  std::map<std::uint32_t, std::pair<Sentence, bool>> paths{{open.state, {first.path, true}}};
  Doubt longest = first;
  for (const std::uint32_t number : automaton.reachable_from(open.state)) {
    const LookaheadAutomaton::State& state = automaton.states[number];
    const auto& [path, is_whole] = paths.at(number);
    if (state.guesses()) return {path, state.candidates};
    if (state.candidates.size() > 1 && is_whole) longest = {path, state.candidates};
    for (const LookaheadAutomaton::Edge& edge : state.edges) {
      const bool goes_on = is_whole && !state.skips && path.back() != end_of_input;
      const auto [next, is_new] = paths.try_emplace(edge.target, path, goes_on);
      if (is_new && goes_on) next->second.first.push_back(edge.terminals.members().front());
    }
  }
  return longest;
}

} // namespace

DecisionDescriber::DecisionDescriber(const WrittenGrammar& written, const Grammar& resolved, const FormGrammar& form,
                                     const TapeWriter& tapes, const ExampleSearch& examples)
    : form_(form), tapes_(tapes), examples_(examples), names_(written), chart_(resolved) {}

std::string DecisionDescriber::cost_of(const CostlyDecision& decision) const {
  return fmt::format("{} needs {} to decide", names_.of(names_.origin_of(form_.rules[decision.rule])),
                     decision.hardest->needs_search() ? "a search" : words_for_depth(decision.hardest->depth()));
}

ExampleSearch::Accept DecisionDescriber::collect(std::vector<std::string>& texts) {
  return [&](const Example& example) {
    if (!chart_.accepts(example.sentence, steps_to_verify)) return false;
    texts.push_back(detail::legible(tapes_.shown(example.sentence, example.mark)));
    return true;
  };
}

std::string DecisionDescriber::examples_of(const CostlyDecision& decision) {
  const auto [path, candidates] = longest_doubt(*decision.hardest, form_.end_of_input());
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < 2; ++i)
    examples_.find_reading(decision.rule, candidates[i], path, steps_an_example, collect(texts));
  if (texts.empty()) return " where the next tokens are " + detail::legible(tapes_.names(path));
  if (texts.front() == texts.back()) return " at the dot, as in\n" + texts.front();
  return " at the dot, as between\n" + texts.front() + '\n' + texts.back();
}

std::string DecisionDescriber::open_cut(TerminalId soft) {
  std::vector<std::string> texts;
  examples_.find_holding({soft}, steps_an_example, collect(texts));
  return fmt::format("whether the soft token {} gives way needs a search to decide{}", name_of(form_, soft),
                     texts.empty() ? "" : "; it stands at the dot in\n" + texts.front());
}

std::string words_for_depth(std::size_t depth) {
  return depth == LookaheadAutomaton::unbounded ? "any number of tokens" : counted(depth, "token");
}

void refuse_searches(const WrittenGrammar& written, const FormGrammar& plain_form) {
  const Plan plan = make_plan(written, plain_form);
  if (!plan.tables.needs_search || reads_every_text(plan.tables.text)) return;
  const FormGrammar form = with_automata_for_regular_rules(written, plain_form);
  Diagnostics said_before;
  const Grammar resolved = resolve(written, said_before);
  const TapeWriter tapes(written);
  const ExampleSearch examples(form);
  DecisionDescriber describer(written, resolved, form, tapes, examples);
  std::vector<CostlyDecision> searches = costly_decisions(form, plan.predictions);
  std::erase_if(searches, [](const CostlyDecision& each) { return !each.hardest->needs_search(); });

  std::vector<Diagnostic> errors;
  for (const TerminalId soft : open_cuts(plan.form, plan.predictions).members())
    errors.push_back({Severity::error, written.terminals[soft].span, describer.open_cut(soft)});
  const std::size_t count = errors.size() + searches.size();
  searches.resize(std::min(searches.size(), most_refused_searches));
  for (const CostlyDecision& each : searches)
    errors.push_back(
        {Severity::error, form.rules[each.rule].span, describer.cost_of(each) + describer.examples_of(each)});
  errors.push_back({Severity::note,
                    {},
                    fmt::format("--no-search forbids {}{}", counted(count, "such decision"),
                                count > errors.size() ? "; 'pdagen check --all' shows them" : "")});
  throw Fault(std::move(errors));
}

} // namespace pdagen::tool
