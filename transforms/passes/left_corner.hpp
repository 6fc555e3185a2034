#pragma once

#include "grammar/analysis.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/pass_context.hpp"

#include <functional>

namespace pdagen::tool {

/// Note: the left-corner transform.
///
/// It rewrites a goal rule A so that it is parsed from the bottom up through a group of rules, and from the top down
/// elsewhere. A new rule A/B stands for "the rest of an A that has begun with a B". For each B in the group:
///
///     B -> α      where α begins outside the group      gives      A -> α A/B
///     B -> C β    where C is in the group               gives      A/C -> β A/B
///                                                       and also   A/A -> ε
///
/// Each goal costs one copy of its group, so the size stays polynomial, and markers keep their order.
class LeftCorner {
public:
  /// The grammar must have been through `split_empty_prefixes` and `cut_cycles`. Its rules are kept as they are now,
  /// to be copied from when goals have been rewritten.
  LeftCorner(Grammar& grammar, NewRules& new_rules, PassContext& pass);

  /// `in_group` must hold for all or none of a set of mutually left-recursive rules. The goal is always in the group.
  void rewrite(RuleId goal, const std::function<bool(RuleId)>& in_group);

  /// Rewrites each left-recursive rule that the start rule still reaches, with the rules that it recurses through.
  /// The others lose their alternatives.
  void remove_left_recursion();

  /// The alternatives that `rewrite` would copy.
  const std::vector<Alternative>& alternatives_of(RuleId rule) const;
  bool is_recursive(RuleId rule) const { return index(rule) < source_.size() && recursion_.on_cycle[index(rule)]; }
  /// Equal for mutually left-recursive rules, and otherwise greater for a rule than for those it can begin with.
  std::uint32_t height(RuleId rule) const;

private:
  Grammar& grammar_;
  NewRules& new_rules_;
  PassContext& pass_;
  IdVector<RuleId, Rule> source_;
  Components recursion_;
};

} // namespace pdagen::tool
