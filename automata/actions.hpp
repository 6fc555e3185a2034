#pragma once

#include "automata/automaton.hpp"
#include "automata/keywords.hpp"

namespace pdagen::tool {

/// The number of each chain's first action. It adds those actions to the automaton, with all that they refer to. There
/// is a closer for each rule that has one, in their order.
std::vector<Index> add_actions(const Lexicon& lexicon, const std::vector<WordRule>& keywords,
                               const std::vector<MatchChain>& chains, TokenAutomaton& automaton);

} // namespace pdagen::tool
