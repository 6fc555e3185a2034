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
    for (std::vector<Case>& cases : predictions_)
      for (Case& each : cases) stop_at_soft_tokens(each);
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

  /// A soft token leaves the candidates that it or any of its fallbacks would.
  void stop_at_soft_tokens(Case& open) const {
    if (open.further.empty()) return;
    std::map<std::vector<std::uint32_t>, TerminalSet> by_candidates;
    for (const TerminalId soft : soft_.members()) {
      std::vector<std::uint32_t> left = open.candidates;
      std::erase_if(left, [&](std::uint32_t candidate) {
        return std::ranges::none_of(open.further, [&](const Case& each) {
          return (each.terminals.contains(soft) || can_become(soft, each.terminals)) &&
                 std::ranges::count(each.candidates, candidate) != 0;
        });
      });
      by_candidates[left.empty() ? std::vector{open.candidates[0]} : left].insert(soft);
    }
    for (Case& each : open.further) each.terminals.erase(soft_);
    std::erase_if(open.further, [](const Case& each) { return each.terminals.empty(); });
    for (Case& each : open.further) stop_at_soft_tokens(each);
    for (const auto& [candidates, terminals] : by_candidates) open.further.push_back({terminals, candidates});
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
