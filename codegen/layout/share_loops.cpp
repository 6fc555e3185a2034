#include "codegen/layout/share_loops.hpp"

#include <map>

namespace pdagen::tool {
namespace {

constexpr std::size_t fewest_saved_copies = 12;

/// What a rule does before it repeats itself, where that begins with a terminal which settles the decision.
using Round = Sequence;

std::optional<Round> round_of(const FormGrammar& form, RuleId rule, const Case& each) {
  const Sequence& symbols = form.rules[rule].alternatives[each.candidates[0]].symbols;
  if (each.candidates.size() != 1 || symbols.size() < 3 || !symbols[0].is_terminal() || symbols.back() != rule)
    return std::nullopt;
  return Round(symbols.begin(), symbols.end() - 1);
}

/// Makes a rule of the rounds, and has each loop that holds any of them call it.
void share(FormGrammar& form, Predictions& predictions, std::string name, const std::vector<Round>& rounds,
           const std::vector<RuleId>& loops) {
  const RuleId shared = form.rules.add({.name = std::move(name), .kind = RuleKind::derived});
  predictions.add({});
  for (std::uint32_t i = 0; i < rounds.size(); ++i) {
    form.rules[shared].alternatives.push_back({rounds[i]});
    predictions[shared].emplace_back(Case{.candidates = {i}}).terminals.insert(rounds[i][0].terminal());
  }
  for (const RuleId loop : loops) {
    std::vector<Alternative>& alternatives = form.rules[loop].alternatives;
    const auto call = static_cast<std::uint32_t>(alternatives.size());
    alternatives.push_back({{shared, loop}});
    for (Case& each : predictions[loop])
      if (const auto round = round_of(form, loop, each); round && std::ranges::count(rounds, *round) != 0)
        each.candidates = {call};
  }
}

} // namespace

void share_loops(FormGrammar& form, Predictions& predictions) {
  std::map<Round, std::vector<RuleId>> users;
  std::vector<std::pair<RuleId, std::vector<Round>>> loops;
  for (const RuleId rule : form.rules.ids()) {
    std::vector<Round>& rounds = loops.emplace_back(rule, std::vector<Round>()).second;
    for (const Case& each : predictions[rule])
      if (auto round = round_of(form, rule, each)) users[rounds.emplace_back(std::move(*round))].push_back(rule);
  }
  std::ranges::stable_sort(loops, std::greater(), [](const auto& loop) { return loop.second.size(); });

  for (auto& [widest, rounds] : loops) {
    std::erase_if(rounds, [&](const Round& round) { return users[round].size() < 2; });
    std::vector<RuleId> callers;
    for (const Round& round : rounds) callers.insert(callers.end(), users[round].begin(), users[round].end());
    const std::size_t copies = callers.size();
    std::ranges::sort(callers);
    callers.erase(std::unique(callers.begin(), callers.end()), callers.end());
    if (copies < rounds.size() + callers.size() + fewest_saved_copies) continue;
    share(form, predictions, form.rules[widest].name + "_round", rounds, callers);
    for (const Round& round : rounds) users[round].clear();
  }
}

} // namespace pdagen::tool
