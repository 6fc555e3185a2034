#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Note: precedence.
///
/// Where Bison would have to choose between reducing by `e + e` and shifting an operator, declarations decide. Here the
/// context of a rule is the LR state in which its phrase begins. If reducing wins in some state, the item that could go
/// on is forbidden to. If shifting wins, the alternative is forbidden to end. See "Note: copies of rules".
///
/// It warns of a declaration that settles nothing, and of a conflict that Bison would settle and this does not.
void apply_precedence(Grammar& grammar, Diagnostics& diagnostics);

} // namespace pdagen::tool
