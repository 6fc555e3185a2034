#pragma once

#include "grammar/grammar.hpp"

/// Note: conditions.
///
/// `&X`, `!X` and `%end` read nothing, and fail before certain terminals. That is a guard. But the transforms take it
/// that an empty phrase is allowed everywhere, and would lose the guard of `eos : ';' | %end`. So while they run each
/// is a terminal, which no transform drops or moves: `%end` the end of input, and the others numbers past that. Only
/// then do they become guards.
namespace pdagen::tool {

/// Puts those terminals into the alternatives. The grammar has no markers yet.
void read_conditions(Grammar& grammar);

/// a -> [c] a x | y       becomes       a -> a' x | y    a' -> a' x | [c] y
///
/// so that no left recursion hides behind a condition, unless it does so through a rule that can be empty.
void push_conditions_into_recursion(Grammar& grammar);

/// Turns those terminals into guards, and tells whether there were any.
bool guard_conditions(Grammar& grammar);

/// Throws Fault if the guards of a form would let a parser loop without reading, as in `(';' | %end)*`.
void refuse_loops_of_conditions(const Grammar& form, const Grammar& written);

} // namespace pdagen::tool
