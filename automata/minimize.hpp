#pragma once

#include "automata/dfa.hpp"

namespace pdagen::tool {

/// Merges the states that no text tells apart, by Hopcroft's algorithm. States that lead to no match become dead.
/// The rest are numbered breadth first from the starts.
Dfa minimize(const Dfa& dfa);

} // namespace pdagen::tool
