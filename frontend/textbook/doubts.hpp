#pragma once

#include "frontend/textbook/punctuation.hpp"
#include "grammar/grammar.hpp"

/// Warnings about what was read as the notation says, but may not be what its author meant.
namespace pdagen::tool::textbook {

/// A Cyrillic or Greek letter where the file has the Latin one that looks the same.
void warn_of_look_alikes(const Grammar& grammar, Diagnostics& diagnostics);

/// Brackets and stars that look like EBNF, which here are terminals. Each atom is one symbol.
void warn_of_ebnf(const std::vector<WrittenAlternative>& alternatives, bool letters, const Context& context);

} // namespace pdagen::tool::textbook
