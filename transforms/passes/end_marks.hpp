#pragma once

#include "grammar/grammar.hpp"

/// Note: `%end`.
///
/// `%end` reads nothing, and fails before every terminal. That is a guard. But the transforms take it that an empty
/// phrase is allowed everywhere, and would lose the guard of `eos : ';' | %end`. So while they run it is a terminal,
/// the end of input, which no transform drops or moves. Only then does it become a guard.
namespace pdagen::tool {

/// Ends each alternative that says `%end` with the terminal. The grammar has no markers yet.
void read_ends(Grammar& grammar);

/// Turns that terminal into a guard, and tells whether there was one.
bool guard_ends(Grammar& grammar);

/// Throws Fault if the guards of a form would let a parser loop at the end of the input, as in `(';' | %end)*`.
void refuse_repeated_end(const Grammar& form, const Grammar& written);

} // namespace pdagen::tool
