#pragma once

#include "automata/determinize.hpp"

#include <optional>

namespace pdagen::tool {

/// The same automaton over the 256 bytes: of UTF-8, or each a character if `bytes` is set. States keep their numbers,
/// and those inside a character follow them. Each of these is made only once, so a minimal automaton stays minimal.
/// None if that takes more than `limits::lexer_states`.
std::optional<Dfa> encode(const CharacterDfa& automaton, bool bytes);

} // namespace pdagen::tool
