#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// e -> e ('<' | 'not' 'in') e {1}       becomes       e -> e '<' {2} e {1} | e 'not' 'in' {3} e {1}
///
/// for the groups and options from an operator alternative's last terminal on, so that each result has one precedence
/// and one last symbol, as it would in Bison.
void write_out_operators(Grammar& grammar, Diagnostics& diagnostics);

} // namespace pdagen::tool
