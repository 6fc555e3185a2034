#pragma once

#include <string_view>

namespace pdagen::tool::textbook {

/// How sure it is that an alternative with just this text means the empty string.
enum class Emptiness {
  none,
  possible, ///< `e`, `&`, `null`: a terminal, with a warning.
  likely,   ///< `empty`, `∈`: the empty string, with a note.
  certain,  ///< `ε`, `λ`, `epsilon`.
};

Emptiness emptiness_of(std::string_view text);

/// Whether it is the letter ε, which is nothing even among other symbols. A λ there is a terminal.
inline bool is_epsilon_letter(std::string_view text) { return text == "ε" || text == "ϵ" || text == "ɛ"; }

} // namespace pdagen::tool::textbook
