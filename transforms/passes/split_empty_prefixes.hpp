#pragma once

#include "grammar/analysis.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// For each nullable rule, a new marker that makes the tree of its empty phrase: that of its earliest alternative
/// which takes no cycle. The grammar's markers must still be at the ends of their alternatives.
IdVector<RuleId, std::optional<MarkerId>> add_empty_markers(Grammar& grammar, const RuleSet& nullable);

enum class SplitScope {
  recursion,  ///< Only what hides left recursion or a cycle.
  everything, ///< Every alternative's first symbol then matches input, but for `A -> A+ | {empty}` itself.
};

/// S -> N S x {1}    N -> n {2} | {3}       becomes       S -> N+ S x {1} | S x {1 after an empty N}    N+ -> n {2}
///
/// where N+ is N without its empty phrase. Afterwards left recursion runs only through the very first symbols of
/// alternatives, and a cycle only through alternatives of one non-nullable rule and markers.
void split_empty_prefixes(Grammar& grammar, NewRules& new_rules, PassContext& pass, SplitScope scope);

} // namespace pdagen::tool
