#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Note: ordered operators.
///
/// In an `%ordered` rule, the last operand of an infix or prefix alternative may go on only with the operators of
/// earlier alternatives, and under `%right` with its own. That limit is its context: see "Note: copies of rules".
///
/// The rule itself still goes on with every operator, so no sentence is lost, and as going on is tried first, the tree
/// is ANTLR's. A guard spares parsers that choice. It names a terminal only if all that the terminal can be there is an
/// operator within the limit: a parse that gives it to an outer phrase can then give it to the inner one instead.
void apply_operator_order(Grammar& grammar, Diagnostics& diagnostics);

} // namespace pdagen::tool
