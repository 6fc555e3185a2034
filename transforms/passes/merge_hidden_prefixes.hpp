#pragma once

#include "transforms/passes/left_corner.hpp"
#include "transforms/passes/preferences.hpp"

namespace pdagen::tool {

/// S -> A x | B y    A -> n a    B -> n b       becomes       S -> n S'    S' -> a {A} x | b {B} y
///
/// It applies the left-corner transform and factoring to alternatives that begin alike behind different rules. The
/// result is kept only if no two alternatives in it compete, so no preference changes, and only within a budget.
void merge_hidden_prefixes(Grammar& grammar, NewRules& new_rules, PassContext& pass, LeftCorner& left_corner,
                           Preferences& preferences);

} // namespace pdagen::tool
