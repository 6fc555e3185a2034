#include "plan/cuts.hpp"

#include "grammar/first_follow.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {
namespace {

class CutAdder {
public:
  CutAdder(FormGrammar& form, Predictions& predictions, const IdVector<TerminalId, Fallbacks>& fallbacks)
      : form_(form), predictions_(predictions), fallbacks_(fallbacks) {
    hard_.insert(form.end_of_input());
    hard_.insert(TerminalId{form.terminals.size() + 1}); // Bad text, for which no other alternative may be guessed.
    for (const TerminalId terminal : form.terminals.ids())
      (form.terminals[terminal].soft ? soft_ : hard_).insert(terminal);
  }

  void run() {
    if (soft_.empty()) return;
    for (std::vector<Case>& cases : predictions_) {
      std::shared_ptr<const LookaheadAutomaton> stopping; // The cases of a rule share one.
      for (Case& each : cases) {
        if (!each.lookahead) continue;
        if (!stopping) stopping = std::make_shared<LookaheadAutomaton>(stopping_at_soft_tokens(*each.lookahead));
        each.lookahead = stopping;
      }
    }
    const FormGrammar plain = form_;
    const FirstSets first(plain);
    const IdVector<RuleId, TerminalSet> follow = follow_sets(plain, first);
    keep_ = form_.guards.add({.kind = Guard::Kind::keep});
    give_way_ = form_.guards.add({.kind = Guard::Kind::give_way});
    cut_before(first.of(Sequence{plain.start, plain.end_of_input()}).first);
    for (const RuleId rule : plain.rules.ids())
      for (std::size_t i = 0; i < plain.rules[rule].alternatives.size(); ++i) {
        Sequence symbols;
        for (std::span rest = plain.rules[rule].alternatives[i].symbols; !rest.empty(); rest = rest.subspan(1)) {
          symbols.push_back(rest[0]);
          if (rest[0].is_terminal()) symbols.emplace_back(cut_before(first.of(rest.subspan(1)).then(follow[rule])));
        }
        form_.rules[rule].alternatives[i].symbols = std::move(symbols);
      }
  }

private:
  enum CutAlternative : std::uint32_t { none_soft, keeps, gives_way };

  bool can_become(TerminalId soft, const TerminalSet& wanted) const {
    const std::optional<Indentation>& indentation = form_.lexicon.indentation;
    const bool may_be_dropped = indentation && fallbacks_[soft].terminals.contains(indentation->newline);
    return fallbacks_[soft].skip || may_be_dropped || fallbacks_[soft].terminals.overlaps(wanted);
  }

  RuleId cut_before(const TerminalSet& next) {
    TerminalSet kept, open, given_up;
    for (const TerminalId soft : soft_.members())
      (!next.contains(soft) ? given_up : can_become(soft, next) ? open : kept).insert(soft);
    const auto [known, is_new] = cuts_.try_emplace({kept, open}, RuleId{form_.rules.size()});
    if (!is_new) return known->second;
    form_.rules.add({.name = fmt::format("cut_{}", cuts_.size()),
                     .alternatives = {{}, {{keep_}}, {{give_way_, known->second}}},
                     .kind = RuleKind::cut});
    std::vector<Case> cases{{hard_, {none_soft}}, {kept, {keeps}}, {open, {keeps, gives_way}}, {given_up, {gives_way}}};
    std::erase_if(cases, [](const Case& each) { return each.terminals.empty(); });
    return predictions_.add(std::move(cases));
  }

  /// A soft token leaves the candidates that it or any of its fallbacks would, and inside a bracket all.
  std::vector<std::uint32_t> left_by(TerminalId soft, const LookaheadAutomaton& automaton, std::size_t state) const {
    const LookaheadAutomaton::State& from = automaton.states[state];
    std::vector<std::uint32_t> left = from.candidates;
    std::erase_if(left, [&](std::uint32_t candidate) {
      return !from.skips && std::ranges::none_of(from.edges, [&](const LookaheadAutomaton::Edge& edge) {
        return (edge.terminals.contains(soft) || can_become(soft, edge.terminals)) &&
               std::ranges::count(automaton.states[edge.target].candidates, candidate) != 0;
      });
    });
    return left.empty() ? std::vector{from.candidates[0]} : left;
  }

  LookaheadAutomaton stopping_at_soft_tokens(const LookaheadAutomaton& plain) const {
    LookaheadAutomaton changed = plain;
    std::map<std::vector<std::uint32_t>, std::uint32_t> ends;
    for (std::size_t state = 0; state != plain.states.size(); ++state) {
      std::vector<LookaheadAutomaton::Edge> edges = plain.states[state].edges;
      if (edges.empty()) continue;
      for (LookaheadAutomaton::Edge& edge : edges) edge.terminals.erase(soft_);
      std::erase_if(edges, [](const LookaheadAutomaton::Edge& edge) { return edge.terminals.empty(); });
      for (const TerminalId soft : soft_.members()) {
        const auto [end, is_new] = ends.try_emplace(left_by(soft, plain, state), changed.states.size());
        if (is_new) changed.states.push_back({end->first});
        edges.push_back({{}, end->second});
        edges.back().terminals.insert(soft);
      }
      changed.states[state].edges = std::move(edges);
    }
    return changed;
  }

  FormGrammar& form_;
  Predictions& predictions_;
  const IdVector<TerminalId, Fallbacks>& fallbacks_;
  TerminalSet soft_, hard_;
  GuardId keep_{}, give_way_{};
  std::map<std::pair<TerminalSet, TerminalSet>, RuleId> cuts_;
};

} // namespace

void add_cuts(FormGrammar& form, Predictions& predictions, const IdVector<TerminalId, Fallbacks>& fallbacks) {
  CutAdder(form, predictions, fallbacks).run();
}

} // namespace pdagen::tool
