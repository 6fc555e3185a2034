#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// A -> B {1} | a {2}    B -> A {3} | b {4}       becomes       A -> b {4} {1} | a {2}    B -> a {2} {3} | b {4}
///
/// Afterwards no rule derives itself, and no tree holds a cycle. It needs `split_empty_prefixes` first.
void cut_cycles(Grammar& grammar);

} // namespace pdagen::tool
