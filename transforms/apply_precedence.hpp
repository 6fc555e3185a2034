#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Note: precedence.
///
/// Where Bison would have to choose between reducing by `e + e` and shifting an operator, declarations decide. Here the
/// two outcomes become grammar. If reducing wins, the last `e` is a copy of the rule that does not go on with that
/// operator. If shifting wins, a guard keeps the alternative from ending before it. With `%left '+'; %left '*';`:
///
///     e -> e + e {1} | e * e {2} | n {3}      becomes      e  -> e + e2 [not *] {1} | e * e3 {2} | n {3}
///                                                          e2 -> e2 * e3 {2} | n {3}
///                                                          e3 -> n {3}
///
/// Once left recursion is removed, that is precedence climbing: an operand costs one call, whatever the number of
/// levels. The grammar must have markers at the ends of its alternatives and no useless rules, and has none afterwards.
void apply_precedence(Grammar& grammar, Diagnostics& diagnostics);

} // namespace pdagen::tool
