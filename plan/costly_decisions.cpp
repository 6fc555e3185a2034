#include "plan/costly_decisions.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {

std::vector<CostlyDecision> costly_decisions(const FormGrammar& form, const Predictions& predictions) {
  const auto cost = [](const Case& each) { return std::pair(each.needs_search(), each.depth()); };
  std::vector<CostlyDecision> found;
  std::map<std::tuple<const SourceFile*, std::uint32_t, std::uint32_t>, std::size_t> by_place;
  for (const RuleId rule : form.rules.ids()) {
    const Span& span = form.rules[rule].span;
    for (const Case& each : predictions[rule]) {
      if (each.candidates.size() < 2) continue;
      const auto [known, is_new] = by_place.try_emplace({span.file.get(), span.begin, span.end}, found.size());
      if (is_new) found.push_back({rule, &each});
      if (cost(each) > cost(*found[known->second].hardest)) found[known->second] = {rule, &each};
    }
  }
  return found;
}

std::size_t count_searches(const FormGrammar& form, const Predictions& predictions) {
  return static_cast<std::size_t>(std::ranges::count_if(
      costly_decisions(form, predictions), [](const CostlyDecision& each) { return each.hardest->needs_search(); }));
}

void note_searches(std::size_t count, Diagnostics& diagnostics) {
  if (count == 0) return;
  diagnostics.note({}, fmt::format("{} {} a search, which can take more than linear time; 'pdagen check' shows where",
                                   count, count == 1 ? "decision needs" : "decisions need"));
}

TerminalSet open_cuts(const FormGrammar& form, const Predictions& predictions) {
  TerminalSet soft;
  for (const RuleId rule : form.rules.ids())
    for (const Case& each : predictions[rule])
      if (form.rules[rule].kind == RuleKind::cut && each.needs_search()) soft.insert(each.terminals);
  return soft;
}

void note_open_cuts(const FormGrammar& form, const Predictions& predictions, Diagnostics& diagnostics) {
  if (const TerminalSet soft = open_cuts(form, predictions); !soft.empty())
    diagnostics.note({}, fmt::format("in places, both the soft token {} and what it gives way to can come; a text in "
                                     "which it must give way there needs a search",
                                     name_of(form, soft.members().front())));
}

} // namespace pdagen::tool
