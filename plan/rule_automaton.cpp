#include "plan/rule_automaton.hpp"

#include "automata/minimize.hpp"
#include "grammar/first_follow.hpp"
#include "grammar/numbering.hpp"

namespace pdagen::tool {
namespace {

constexpr std::size_t most_work_a_regular_rule = 400'000, most_work_on_regular_rules = 4'000'000;

std::vector<bool> irregular_rules(const FormGrammar& form) {
  const Graph uses = use_graph(form);
  const Components recursion = find_components(uses);
  std::vector<bool> irregular(form.rules.size());
  for (const RuleId rule : form.rules.ids())
    for (const Alternative& alternative : form.rules[rule].alternatives) {
      bool has_recursed = false;
      for (const Symbol symbol : alternative.symbols) {
        if (symbol.is_guard() || (has_recursed && symbol.is_grammatical())) irregular[index(rule)] = true;
        has_recursed = has_recursed || (symbol.is_rule() && recursion.together(rule, symbol.rule()));
      }
    }
  return reaching(uses, std::move(irregular));
}

IdVector<RuleId, bool> rules_that_leave_a_trace(const WrittenGrammar& written) {
  IdVector<RuleId, bool> traces;
  bool passes_value_on = false; // That may come from inside one of its operators, which follow it.
  for (const RuleId id : written.rules.ids()) {
    const Rule& rule = written.rules[id];
    const auto has_action = [](const Alternative& each) { return each.annotations->action.has_value(); };
    const auto has_names = [](const Alternative& each) { return !each.annotations->bindings.empty(); };
    if (rule.kind == RuleKind::written || rule.kind == RuleKind::characters)
      passes_value_on = rule.type && !std::ranges::all_of(rule.alternatives, has_action);
    traces.add(can_have_node(written, id) || rule.type || rule.on_error || passes_value_on ||
               std::ranges::any_of(rule.alternatives, has_action) || std::ranges::any_of(rule.alternatives, has_names));
  }
  return traces;
}

} // namespace

/// A state is the list of stacks that the machine could have inside the rule, the preferred one first.
class RuleAutomata::Builder {
public:
  Builder(RuleAutomata& shared, RuleId rule, RuleId origin)
      : shared_(shared), form_(shared.form_), rule_(rule), origin_(origin),
        most_work_(std::min(shared.work_ + most_work_a_regular_rule, most_work_on_regular_rules)) {}

  std::optional<Dfa> run() {
    Dfa dfa{.width = form_.terminals.size()};
    states_.number_of({});
    dfa.starts = {states_.number_of({stacks_.number_of({rule_})})};
    bool has_two_ways = false;
    while (dfa.size() != states_.size()) {
      has_two_ways = has_two_ways || states_[dfa.size()].size() > 1;
      if (!add_row(states_[dfa.size()], dfa)) return std::nullopt;
    }
    return has_two_ways ? std::optional(minimize(dfa)) : std::nullopt;
  }

private:
  using Stack = Index; ///< In `stacks_`, where the top is last and only the rule's own marker is kept.

  /// What one stack does before one terminal.
  struct Steps {
    std::vector<Stack> targets;
    Index outcome = 0;          ///< If it can end,
    std::size_t before_end = 0; ///< then after so many of the targets.
  };

  bool add_row(const std::vector<Stack>& state, Dfa& dfa) {
    Index outcome = 0;
    for (TerminalId terminal{0}; terminal <= form_.end_of_input(); terminal = TerminalId{index(terminal) + 1}) {
      const bool can_follow = shared_.follow_[rule_].contains(terminal);
      std::vector<Stack> targets;
      bool has_ended = false;
      for (const Stack stack : state) {
        const Steps& steps = steps_of(stack)[index(terminal)];
        shared_.work_ += 1 + steps.targets.size() * (1 + targets.size() / 8);
        const bool ends = can_follow && steps.outcome != 0;
        for (std::size_t i = 0; i != steps.targets.size(); ++i) {
          if (std::ranges::count(targets, steps.targets[i]) != 0) continue;
          if (has_ended || (ends && i >= steps.before_end)) return false;
          targets.push_back(steps.targets[i]);
        }
        if (!ends || std::exchange(has_ended, true)) continue;
        if (outcome != 0 && outcome != steps.outcome) return false;
        outcome = steps.outcome;
      }
      if (terminal != form_.end_of_input()) dfa.targets.push_back(states_.number_of(std::move(targets)));
    }
    dfa.outcomes.push_back(outcome);
    return !is_lost();
  }

  bool is_lost() const { return meets_marker_that_matters_ || shared_.work_ > most_work_; }

  const std::vector<Steps>& steps_of(Stack stack) {
    const auto [known, is_new] = steps_.try_emplace(stack);
    for (std::uint32_t terminal = 0; is_new && terminal <= form_.terminals.size(); ++terminal)
      known->second.push_back(walk(stack, TerminalId{terminal}));
    return known->second;
  }

  /// Depth first and in the order of the candidates, as a search goes.
  Steps walk(Stack from, TerminalId terminal) {
    Steps steps;
    std::set<Sequence> seen;
    for (std::vector<Sequence> pending{stacks_[from]}; !pending.empty() && !is_lost(); ++shared_.work_) {
      Sequence stack = std::move(pending.back());
      pending.pop_back();
      if (stack.empty() || stack.back().is_marker()) {
        if (steps.outcome != 0) continue;
        steps.outcome = stack.empty() ? 1 : form_.markers[stack.back().marker()].alternative + 1;
        steps.before_end = steps.targets.size();
      } else if (stack.back() == terminal) {
        stack.pop_back();
        steps.targets.push_back(stacks_.number_of(std::move(stack)));
      } else if (stack.back().is_rule()) {
        const std::vector<Case>& cases = shared_.predictions_[stack.back().rule()];
        const auto found =
            std::ranges::find_if(cases, [&](const Case& each) { return each.terminals.contains(terminal); });
        if (found == cases.end() || !seen.insert(stack).second) continue;
        for (auto candidate = found->candidates.rbegin(); candidate != found->candidates.rend(); ++candidate)
          pending.push_back(expanded(stack, *candidate));
      }
    }
    return steps;
  }

  Sequence expanded(Sequence stack, std::uint32_t alternative) {
    const Sequence& symbols = form_.rules[stack.back().rule()].alternatives[alternative].symbols;
    stack.pop_back();
    for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
      if (symbol->is_marker() && !shared_.matters(symbol->marker())) continue;
      if (symbol->is_marker() && !(stack.empty() && can_end_text(symbol->marker()))) meets_marker_that_matters_ = true;
      stack.push_back(*symbol);
    }
    return stack;
  }

  /// Whether it is the rule's own, and needs nothing of its symbols.
  bool can_end_text(MarkerId id) const {
    const Marker& marker = form_.markers[id];
    const Rule& rule = shared_.written_.rules[marker.rule];
    const Annotations& notes = *rule.alternatives[marker.alternative].annotations;
    const bool has_own_value = notes.action || (rule.kind == RuleKind::written && !rule.type);
    return marker.rule == origin_ && notes.bindings.empty() && has_own_value &&
           std::ranges::none_of(marker.empty_prefix, [&](MarkerId empty) { return shared_.matters(empty); });
  }

  RuleAutomata& shared_;
  const FormGrammar& form_;
  RuleId rule_, origin_;
  std::size_t most_work_;
  Numbering<Sequence> stacks_;
  Numbering<std::vector<Stack>> states_;
  std::map<Stack, std::vector<Steps>> steps_;
  bool meets_marker_that_matters_ = false;
};

RuleAutomata::RuleAutomata(const WrittenGrammar& written, const FormGrammar& form)
    : written_(written), form_(form), predictions_(predict_by_one_terminal(form)),
      follow_(follow_sets(form, FirstSets(form))), is_irregular_(irregular_rules(form)),
      leaves_a_trace_(rules_that_leave_a_trace(written)) {}

bool RuleAutomata::matters(MarkerId id) const {
  const Marker& marker = form_.markers[id];
  return leaves_a_trace_[marker.rule] ||
         std::ranges::any_of(marker.empty_prefix, [&](MarkerId empty) { return matters(empty); });
}

std::optional<Dfa> RuleAutomata::of(RuleId rule, RuleId origin) {
  return is_irregular_[index(rule)] ? std::nullopt : Builder(*this, rule, origin).run();
}

} // namespace pdagen::tool
