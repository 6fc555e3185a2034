#pragma once

#include "grammar/analysis.hpp"
#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// Keeps the rules in `set` and the alternatives that use no others. The start rule stays, if need be with none.
void keep_rules(Grammar& grammar, const RuleSet& set);

/// S -> a | B    B -> B b    C -> c       becomes       S -> a
///
/// Afterwards every rule takes part in some sentence, unless there is no sentence.
void remove_useless(Grammar& grammar);

// Its two halves, each as a pass that reports.
void keep_productive(Grammar& grammar, PassContext& pass);
void keep_reachable(Grammar& grammar, PassContext& pass);

/// Runs those of the two that have something to remove.
void remove_any_useless(Grammar& grammar, PassContext& pass);

/// Drops rules that have no alternatives and the alternatives that use them, until there are none. The start rule
/// stays.
void remove_ruleless(Grammar& grammar, PassContext& pass);

bool uses(const Rule& user, RuleId rule);
bool is_used(const Grammar& grammar, RuleId rule);

} // namespace pdagen::tool
