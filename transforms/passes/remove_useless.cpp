#include "transforms/passes/remove_useless.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/new_rules.hpp"

namespace pdagen::tool {

void keep_rules(Grammar& grammar, const RuleSet& set) {
  std::vector<RuleId> kept;
  for (const RuleId rule : grammar.rules.ids())
    if (set.contains(rule) || rule == grammar.start) kept.push_back(rule);
  if (!set.contains(grammar.start)) {
    grammar.rules[grammar.start].alternatives.clear();
    for (Rule& rule : grammar.rules)
      std::erase_if(rule.alternatives, [&](const Alternative& alternative) {
        return std::ranges::count(alternative.symbols, Symbol(grammar.start)) != 0;
      });
  }
  select_rules(grammar, kept);
}

void remove_useless(Grammar& grammar) {
  keep_rules(grammar, productive_rules(grammar));
  keep_rules(grammar, reachable_rules(grammar));
}

void keep_productive(Grammar& grammar, PassContext& pass) {
  pass.begin("Remove unproductive nonterminals");
  const RuleSet productive = productive_rules(grammar);
  explain_productive(grammar, productive, pass);
  keep_rules(grammar, productive);
}

void keep_reachable(Grammar& grammar, PassContext& pass) {
  pass.begin("Remove unreachable nonterminals");
  remove_ruleless(grammar, pass);
  const RuleSet reachable = reachable_rules(grammar);
  explain_reachable(grammar, reachable, pass);
  keep_rules(grammar, reachable);
}

void remove_any_useless(Grammar& grammar, PassContext& pass) {
  if (productive_rules(grammar).size() < grammar.rules.size()) keep_productive(grammar, pass);
  if (reachable_rules(grammar).size() < grammar.rules.size()) keep_reachable(grammar, pass);
}

void remove_ruleless(Grammar& grammar, PassContext& pass) {
  std::vector<RuleId> gone;
  for (const RuleId rule : grammar.rules.ids())
    if (grammar.rules[rule].alternatives.empty()) gone.push_back(rule);
  if (gone.empty() || (gone == std::vector{grammar.start} && !is_used(grammar, grammar.start))) return;

  std::vector<std::optional<RuleId>> owners; // Of each alternative, until it goes.
  IdVector<RuleId, std::vector<std::size_t>> users(grammar.rules.size());
  RuleSet left; // With the number of alternatives that each rule has left for its round.
  for (const RuleId rule : grammar.rules.ids()) {
    left.round.add(static_cast<std::uint32_t>(grammar.rules[rule].alternatives.size()));
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_rule()) users[symbol.rule()].push_back(owners.size());
      owners.emplace_back(rule);
    }
  }
  for (std::size_t next = 0; next < gone.size(); ++next)
    for (const std::size_t user : users[gone[next]])
      if (const auto owner = std::exchange(owners[user], {}); owner && --left.round[*owner] == 0)
        gone.push_back(*owner);
  pass.log.say("No alternatives are left for {}, so every use goes too.", gone);
  keep_rules(grammar, left);
}

bool uses(const Rule& user, RuleId rule) {
  return std::ranges::any_of(user.alternatives, [&](const Alternative& alternative) {
    return std::ranges::count(alternative.symbols, Symbol(rule)) != 0;
  });
}

bool is_used(const Grammar& grammar, RuleId rule) {
  return std::ranges::any_of(grammar.rules, [&](const Rule& user) { return uses(user, rule); });
}

} // namespace pdagen::tool
