#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// Replaces each alternative A -> B for which `is_wanted(A, B)` by the other alternatives of all that B reaches
/// through such alternatives.
void replace_units(Grammar& grammar, PassContext& pass, const std::function<bool(RuleId, RuleId)>& is_wanted);

/// A -> B {1} | a {2}    B -> A {3} | b {4}       becomes       A -> b {4} {1} | a {2}    B -> a {2} {3} | b {4}
///
/// Afterwards no rule derives itself, and no tree holds a cycle. Cycles must run through alternatives of one rule
/// only, which `split_empty_prefixes` or `drop_empty_phrases` sees to.
void cut_cycles(Grammar& grammar, PassContext& pass);

} // namespace pdagen::tool
