#pragma once

#include "automata/automaton.hpp"
#include "automata/keywords.hpp"

namespace pdagen::tool {

/// What each soft terminal can give way to. `others` is the automaton of all rules but the keywords.
IdVector<TerminalId, Fallbacks> find_fallbacks(const TokenList& tokens, const CharacterDfa& others,
                                               const std::vector<WordRule>& keywords);

} // namespace pdagen::tool
