#pragma once

#include "grammar/grammar.hpp"
#include "grammar/graph.hpp"

namespace pdagen::tool {

/// A set of rules that was found by growing it, with the round in which each rule joined, as a course counts them.
struct RuleSet {
  IdVector<RuleId, std::uint32_t> round; ///< From 1; 0 for a rule that is not in the set.
  bool contains(RuleId rule) const { return round[rule] != 0; }
  std::size_t size() const { return round.size() - static_cast<std::size_t>(std::ranges::count(round, 0U)); }
};

RuleSet productive_rules(const Grammar& grammar);
RuleSet reachable_rules(const Grammar& grammar);
RuleSet nullable_rules(const Grammar& grammar);

/// Adds the answer for the rules that the grammar has gained since `nullable` was found. Older rules must have kept
/// their languages.
void extend_nullable(const Grammar& grammar, RuleSet& nullable);
/// The same, with the terminals that stand for conditions taken to be empty.
void extend_conditionally_nullable(const Grammar& grammar, RuleSet& nullable);

/// Whether it can match no input. Markers and guards do.
bool can_vanish(const RuleSet& nullable, Symbol symbol);
bool can_vanish(const RuleSet& nullable, std::span<const Symbol> symbols);

/// The symbols of a sequence that can come first: all up to and including the first that cannot vanish.
std::span<const Symbol> leading_symbols(const RuleSet& nullable, std::span<const Symbol> symbols);

/// A points to B where A -> α B β.
Graph use_graph(const Grammar& grammar);

/// A points to B where A -> α B β and α can vanish. A rule on a cycle is left-recursive.
Graph left_corner_graph(const Grammar& grammar, const RuleSet& nullable);

/// A points to B where A -> α B β and both α and β can vanish. A rule on a cycle derives itself.
Graph unit_graph(const Grammar& grammar, const RuleSet& nullable);

/// A shortest way from a rule on a cycle back to itself, with that rule at both ends.
std::vector<RuleId> shortest_cycle(const Graph& graph, RuleId rule);

} // namespace pdagen::tool
