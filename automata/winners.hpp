#pragma once

#include "automata/keywords.hpp"

namespace pdagen::tool {

/// For each rule, whether it wins on some text of at least one character, once the lexer is in its mode and
/// soft tokens have given way. `others` is
/// the automaton of all rules but the keywords.
std::vector<bool> find_winners(const TokenList& tokens, const CharacterDfa& others,
                               const std::vector<WordRule>& keywords);

} // namespace pdagen::tool
