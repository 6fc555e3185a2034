#include "transforms/explain/explain_sets.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// A larger set is not written out again in each round.
constexpr std::size_t most_repeated_members = 24;

using Reasons = IdVector<RuleId, std::optional<Production>>;

void explain_rounds(const RuleSet& set, const Reasons& reasons, PassContext& pass) {
  std::map<std::size_t, std::vector<RuleId>> rounds;
  for (const RuleId rule : set.round.ids())
    if (set.contains(rule)) rounds[set.round[rule]].push_back(rule);
  std::vector<RuleId> members;
  for (const auto& [round, joined] : rounds) {
    members.insert(members.end(), joined.begin(), joined.end());
    if (members.size() <= most_repeated_members)
      pass.log.say("Round {}: {}", round, members);
    else
      pass.log.say("Round {} adds {}", round, joined);
    for (const RuleId rule : joined)
      if (reasons[rule]) pass.log.detail("{}, by {}", rule, *reasons[rule]);
  }
  pass.log.say(members.empty() ? "Round {} finds none." : "Round {} adds nothing.", rounds.size() + 1);
}

/// For each rule in the set, its first alternative whose rules had all joined before it.
Reasons reasons_from_below(const Grammar& grammar, const RuleSet& set, bool terminals_allowed) {
  Reasons reasons(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids()) {
    const auto is_known = [&](Symbol symbol) {
      if (!symbol.is_rule()) return terminals_allowed || !symbol.is_terminal();
      return set.contains(symbol.rule()) && set.round[symbol.rule()] < set.round[rule];
    };
    for (const Alternative& each : grammar.rules[rule].alternatives)
      if (!reasons[rule] && std::ranges::all_of(each.symbols, is_known)) reasons[rule] = {rule, each.symbols};
  }
  return reasons;
}

void explain_others(const RuleSet& set, std::string_view format, PassContext& pass) {
  std::vector<RuleId> others;
  for (const RuleId rule : set.round.ids())
    if (!set.contains(rule)) others.push_back(rule);
  if (!others.empty()) pass.log.say(format, others);
}

} // namespace

void explain_productive(const Grammar& grammar, const RuleSet& productive, PassContext& pass) {
  if (!pass.log.shown()) return;
  pass.log.say("A nonterminal is productive if it has an alternative of terminals and productive nonterminals only.");
  explain_rounds(productive, reasons_from_below(grammar, productive, true), pass);
  explain_others(productive, "That leaves {} unproductive.", pass);
}

void explain_nullable(const Grammar& grammar, const RuleSet& nullable, PassContext& pass) {
  if (!pass.log.shown()) return;
  pass.log.say("A nonterminal is nullable if it has an alternative that is empty or all nullable.");
  explain_rounds(nullable, reasons_from_below(grammar, nullable, false), pass);
}

void explain_reachable(const Grammar& grammar, const RuleSet& reachable, PassContext& pass) {
  if (!pass.log.shown()) return;
  Reasons reasons(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids()) {
    if (!reachable.contains(rule)) continue;
    for (const Alternative& each : grammar.rules[rule].alternatives)
      for (const Symbol used : each.symbols)
        if (used.is_rule() && reachable.round[used.rule()] > reachable.round[rule] && !reasons[used.rule()])
          reasons[used.rule()] = {rule, each.symbols};
  }
  pass.log.say("The start symbol is reachable, and so is all that a reachable nonterminal uses.");
  explain_rounds(reachable, reasons, pass);
  explain_others(reachable, "That leaves {} unreachable.", pass);
}

void explain_groups(const Components& components, std::string_view format, PassContext& pass) {
  if (!pass.log.shown()) return;
  for (std::uint32_t node = 0; node < components.of.size(); ++node) {
    const std::vector<std::uint32_t>& members = components.members[components.of[node]];
    if (!components.on_cycle[node] || members[0] != node) continue;
    std::vector<RuleId> group;
    for (const std::uint32_t member : members) group.push_back(RuleId{member});
    pass.log.say(format, group);
  }
}

} // namespace pdagen::tool
