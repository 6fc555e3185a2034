#include "transforms/passes/preferences.hpp"

namespace pdagen::tool {
namespace {

constexpr std::uint32_t longest_bearable_chain = 4;

std::vector<bool> reached_from(const Graph& graph, std::vector<std::uint32_t> pending) {
  std::vector<bool> reached(graph.size());
  while (!pending.empty()) {
    const std::uint32_t node = pending.back();
    pending.pop_back();
    if (reached[node]) continue;
    reached[node] = true;
    pending.insert(pending.end(), graph[node].begin(), graph[node].end());
  }
  return reached;
}

} // namespace

Preferences::Preferences(const Grammar& grammar, const NewRules& new_rules)
    : grammar_(grammar), new_rules_(new_rules), first_(grammar) {
  if (std::ranges::none_of(grammar.rules, &Rule::ordered)) return;
  follow_ = follow_sets(grammar, first_);
  for (const RuleId rule : grammar.rules.ids()) follow_[new_rules.origin_of(rule)].insert(follow_[rule]);
  ends_ = open_ends(grammar, first_);
  corners_ = left_corner_graph(grammar, first_.nullable());
}

Beginning Preferences::beginning_of(RuleId rule, std::span<const Symbol> symbols) const {
  Beginning beginning = first_.of(symbols);
  if (grammar_.rules[rule].ordered) beginning.first = beginning.then(follow_[new_rules_.origin_of(rule)]);
  return beginning;
}

TerminalSet Preferences::next_terminals(RuleId rule, std::span<const Symbol> rest) const {
  return follow_.empty() ? TerminalSet() : first_.of(rest).then(follow_[new_rules_.origin_of(rule)]);
}

bool Preferences::may_share(RuleId rule, Symbol symbol, const TerminalSet& after_earlier,
                            const TerminalSet& after_last) {
  if (!grammar_.rules[rule].ordered || !symbol.is_rule()) return true;
  if (index(symbol.rule()) >= ends_.size()) return false;
  const OpenEnd& end = ends_[symbol.rule()];
  if (!end.terminals.overlaps(after_earlier) && !end.ending_first.overlaps(after_last)) return true;
  unshared_.emplace(new_rules_.origin_of(rule), symbol.rule());
  return false;
}

std::vector<RuleId> Preferences::ruinous_rules() const {
  Graph read_twice(corners_.size());
  for (const auto& [rule, prefix] : unshared_)
    if (reached_from(corners_, corners_[index(rule)])[index(prefix)]) read_twice[index(rule)].push_back(index(prefix));
  std::vector<std::uint32_t> chain(corners_.size()), tops;
  for (const auto& members : find_components(corners_).members)
    for (const std::uint32_t rule : members) {
      std::uint32_t length = 0;
      for (const std::uint32_t corner : corners_[rule]) length = std::max(length, chain[corner]);
      for (const std::uint32_t prefix : read_twice[rule]) length = std::max(length, chain[prefix] + 1);
      chain[rule] = length;
      if (length > longest_bearable_chain && !read_twice[rule].empty()) tops.push_back(rule);
    }
  const std::vector<bool> below = reached_from(corners_, tops);
  std::vector<RuleId> rules;
  for (std::uint32_t rule = 0; rule < below.size(); ++rule)
    if (below[rule] && !read_twice[rule].empty()) rules.push_back(RuleId{rule});
  return rules;
}

bool compete(const Beginning& a, const Beginning& b) { return a.first.overlaps(b.first) || (a.vanishes && b.vanishes); }

} // namespace pdagen::tool
