#include "transforms/passes/left_corner.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/passes/walk_corners.hpp"

#include <map>

namespace pdagen::tool {

LeftCorner::LeftCorner(Grammar& grammar, NewRules& new_rules, PassContext& pass)
    : grammar_(grammar), new_rules_(new_rules), pass_(pass), source_(grammar.rules),
      recursion_(find_components(left_corner_graph(grammar, nullable_rules(grammar)))) {}

const std::vector<Alternative>& LeftCorner::alternatives_of(RuleId rule) const {
  return (index(rule) < source_.size() ? source_ : grammar_.rules)[rule].alternatives;
}

std::uint32_t LeftCorner::height(RuleId rule) const {
  return index(rule) < source_.size() ? recursion_.of[index(rule)] : index(rule);
}

void LeftCorner::rewrite(RuleId goal, const std::function<bool(RuleId)>& in_group) {
  pass_.log.say("Parse {} from its left corner upwards:", goal);
  pass_.budget.shrink(goal);
  std::map<RuleId, RuleId> rests;
  const auto rest_after = [&](RuleId corner) {
    if (!rests.contains(corner)) {
      rests[corner] = new_rules_.add(goal, "tail");
      pass_.log.detail("{} is the rest of {} after {}", rests[corner], goal, corner);
    }
    return rests[corner];
  };
  std::vector<Alternative> beginnings;
  const auto visit = [&](RuleId owner, const Sequence& symbols) {
    const bool climbs = !symbols.empty() && symbols[0].is_rule() && (symbols[0] == goal || in_group(symbols[0].rule()));
    Sequence moved(symbols.begin() + (climbs ? 1 : 0), symbols.end());
    moved.emplace_back(rest_after(owner));
    const RuleId target = climbs ? rest_after(symbols[0].rule()) : goal;
    pass_.log.detail("{} gives {}", Production{owner, symbols}, Production{target, moved});
    pass_.budget.grow(moved);
    (climbs ? grammar_.rules[target].alternatives : beginnings).push_back({std::move(moved)});
    return climbs;
  };
  walk_corners(
      goal, [&](RuleId rule) -> const auto& { return alternatives_of(rule); }, visit);
  const RuleId done = rest_after(goal);
  grammar_.rules[done].alternatives.emplace_back();
  pass_.log.detail("{} ends it", Production{done, {}});
  grammar_.rules[goal].alternatives = std::move(beginnings);
}

void LeftCorner::remove_left_recursion() {
  if (!recursion_.has_cycle()) return pass_.log.remark("There is no left recursion.");
  pass_.begin("Remove left recursion by left corners");
  explain_groups(recursion_, "Left recursion runs through {}.", pass_);
  for (const RuleId rule : source_.ids()) {
    if (!is_recursive(rule)) continue;
    pass_.budget.shrink(rule);
    grammar_.rules[rule].alternatives.clear();
  }

  walk_reachable(grammar_, [&](RuleId rule) {
    if (is_recursive(rule)) rewrite(rule, [&](RuleId other) { return height(other) == height(rule); });
  });
}

} // namespace pdagen::tool
