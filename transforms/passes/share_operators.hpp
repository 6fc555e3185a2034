#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// s : 'if' 'not'? c s 'else' s | 'if' 'not'? c s
///
/// Each EBNF operator is a rule of its own, which would hide that these alternatives begin alike. Afterwards they use
/// one rule for it. The grammar must be as it was read.
void share_operators(Grammar& grammar);

} // namespace pdagen::tool
