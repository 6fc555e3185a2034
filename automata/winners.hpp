#pragma once

#include "automata/keywords.hpp"

namespace pdagen::tool {

/// For each rule, whether it wins on some text of at least one character, once the lexer is in its mode. `others` is
/// the automaton of all rules but the keywords.
std::vector<bool> find_winners(const Lexicon& lexicon, const CharacterDfa& others,
                               const std::vector<WordRule>& keywords);

} // namespace pdagen::tool
