#include "plan/regular_rules.hpp"

#include "grammar/analysis.hpp"
#include "plan/rule_automaton.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// Pairs of a state and a terminal that it reads. Each becomes a `case`, which must be compiled.
constexpr std::size_t most_moves_a_rule = 8000, most_moves_in_all = 16'000;

struct RuleAutomaton {
  struct State {
    std::map<Index, TerminalSet> edges; ///< By their target.
    Index outcome;
  };
  RuleId rule, origin;
  std::vector<State> states; ///< The start is first.
  std::size_t moves = 0;
};

/// Leaves out the dead state.
RuleAutomaton with_edges(RuleId rule, RuleId origin, const Dfa& dfa) {
  RuleAutomaton automaton{rule, origin};
  for (Index number = 1; number != dfa.size(); ++number) {
    RuleAutomaton::State& state = automaton.states.emplace_back(RuleAutomaton::State{{}, dfa.outcomes[number]});
    for (Index terminal = 0; terminal != dfa.width; ++terminal)
      if (const Index target = dfa.row(number)[terminal]; target != 0) {
        state.edges[target - 1].insert(TerminalId{terminal});
        ++automaton.moves;
      }
  }
  return automaton;
}

/// From the start down, so that each takes in as much as it can.
std::vector<RuleAutomaton> choose_automata(const WrittenGrammar& written, const FormGrammar& form) {
  std::map<std::string_view, RuleId> origins;
  for (const RuleId rule : written.rules.ids()) origins.emplace(written.rules[rule].name, rule);
  RuleAutomata automata(written, form);
  const Graph uses = use_graph(form);
  std::vector<RuleAutomaton> chosen;
  std::vector<std::uint32_t> reached{index(form.start)};
  std::vector<bool> is_reached(uses.size());
  is_reached[reached[0]] = true;
  for (std::size_t next = 0, moves = 0; next != reached.size(); ++next) {
    const RuleId rule{reached[next]};
    const auto origin = origins.find(form.rules[rule].name);
    const bool is_authors = origin != origins.end() && form.rules[rule].kind != RuleKind::derived;
    if (const std::optional<Dfa> dfa = is_authors ? automata.of(rule, origin->second) : std::nullopt) {
      RuleAutomaton automaton = with_edges(rule, origin->second, *dfa);
      if (automaton.moves <= std::min(most_moves_a_rule, most_moves_in_all - moves)) {
        moves += chosen.emplace_back(std::move(automaton)).moves;
        continue;
      }
    }
    for (const std::uint32_t used : uses[index(rule)])
      if (!is_reached[used]) is_reached[reached.emplace_back(used)] = true;
  }
  return chosen;
}

class AutomatonWriter {
public:
  explicit AutomatonWriter(FormGrammar& form) : form_(form) {}

  void write(const RuleAutomaton& automaton) {
    const std::string name = form_.rules[automaton.rule].name;
    const Span span = form_.rules[automaton.rule].span;
    std::vector<RuleId> states;
    for (std::size_t i = 0; i != automaton.states.size(); ++i)
      states.push_back(add_rule(name + "_state#" + std::to_string(i), span));
    const MarkerId begins = form_.markers.add({automaton.origin, 0, {}, Marker::Kind::begins_text});
    form_.rules[automaton.rule].alternatives = {{{begins, states[0]}}};

    std::map<Index, MarkerId> ends;
    for (std::size_t i = 0; i != states.size(); ++i) {
      std::vector<Alternative> alternatives;
      for (const auto& [target, terminals] : automaton.states[i].edges)
        alternatives.push_back({{one_of(terminals, span), states[target]}});
      if (const Index outcome = automaton.states[i].outcome; outcome != 0) {
        if (!ends.contains(outcome))
          ends[outcome] = form_.markers.add({automaton.origin, outcome - 1, {}, Marker::Kind::ends_text});
        alternatives.push_back({{ends[outcome]}});
      }
      form_.rules[states[i]].alternatives = std::move(alternatives);
    }
  }

private:
  RuleId add_rule(std::string name, const Span& span) {
    return form_.rules.add({std::move(name), {}, RuleKind::derived, NodeShape::never, std::nullopt, span});
  }

  Symbol one_of(const TerminalSet& terminals, const Span& span) {
    const std::vector<TerminalId> members = terminals.members();
    if (members.size() == 1) return members[0];
    const auto [known, is_new] = classes_.try_emplace(terminals);
    if (!is_new) return known->second;
    known->second = add_rule("class#" + std::to_string(classes_.size()), span);
    for (const TerminalId terminal : members) form_.rules[known->second].alternatives.push_back({{terminal}});
    return known->second;
  }

  FormGrammar& form_;
  std::map<TerminalSet, RuleId> classes_;
};

void drop_unused_rules(FormGrammar& form) {
  const RuleSet reachable = reachable_rules(form);
  std::vector<RuleId> kept;
  for (const RuleId rule : form.rules.ids())
    if (reachable.contains(rule)) kept.push_back(rule);
  for (RuleId& start : form.starts)
    start = RuleId{static_cast<std::uint32_t>(std::ranges::find(kept, start) - kept.begin())};
  select_rules(form, kept);
}

} // namespace

FormGrammar with_automata_for_regular_rules(const WrittenGrammar& written, FormGrammar form) {
  if (!written.lexicon.leaf || !form.prefers_going_on) return form;
  AutomatonWriter writer(form);
  for (const RuleAutomaton& automaton : choose_automata(written, form)) writer.write(automaton);
  drop_unused_rules(form);
  return form;
}

} // namespace pdagen::tool
