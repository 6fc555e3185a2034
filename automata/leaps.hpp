#pragma once

#include "automata/automaton.hpp"

namespace pdagen::tool {

/// Gives a leap to each state of a finished automaton that can have one; see "Note: leaps".
void add_leaps(TokenAutomaton& automaton);

} // namespace pdagen::tool
