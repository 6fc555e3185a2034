#pragma once

#include "grammar/analysis.hpp"

namespace pdagen::tool {

/// Keeps the rules in `set` and the alternatives that use no others. The start rule stays, if need be with none.
void keep_rules(Grammar& grammar, const RuleSet& set);

/// S -> a | B    B -> B b    C -> c       becomes       S -> a
///
/// Afterwards every rule takes part in some sentence, unless there is no sentence.
void remove_useless(Grammar& grammar);

} // namespace pdagen::tool
