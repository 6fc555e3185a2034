#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Note: ordered rules.
///
/// In an `%ordered` rule, the last operand of an infix or prefix alternative is a copy of the rule that goes on only
/// with the operators of earlier alternatives, and under `%right` with its own:
///
///     e -> e * e {1} | e + e {2} | n {3}      becomes      e  -> e * p {1} | e + e1 [not *] {2} | p
///                                                          e1 -> e1 * p {1} | p
///                                                          p  -> n {3}
///
/// The rule itself still goes on with every operator, so no sentence is lost, and as going on beats ending, the tree is
/// ANTLR's. The guard spares parsers that choice. It names a terminal only if all that the terminal can be there is an
/// operator of the copy: a parse that gives it to an outer phrase can then give it to the inner one instead.
///
/// The grammar must have markers at the ends of its alternatives and no useless rules. Only rules with no left
/// recursion are still ordered afterwards. Throws LimitReached.
void apply_operator_order(Grammar& grammar);

} // namespace pdagen::tool
