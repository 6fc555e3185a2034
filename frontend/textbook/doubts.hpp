#pragma once

#include "frontend/textbook/cut.hpp"
#include "grammar/grammar.hpp"

/// Warnings about what was read as the notation says, but may not be what its author meant.
namespace pdagen::tool::textbook {

/// A Cyrillic or Greek letter where the file has the Latin one that looks the same.
void warn_of_look_alikes(const Grammar& grammar, Diagnostics& diagnostics);

/// A rule S that nothing uses, though the first rule makes another one the start.
void note_unused_s(const Grammar& grammar, Diagnostics& diagnostics);

/// In letters, `1S0` where both S and S0 have rules and 0 is a terminal. Each atom is one symbol.
void warn_of_numbered_names(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                            const Context& context);

/// `E -> E1 + T` and `S -> a<S>`, where signs may only mark the use of a rule. Each atom is one symbol.
void warn_of_marked_uses(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                         const Context& context);

/// Brackets and stars that look like EBNF, which here are terminals. Each atom is one symbol.
void warn_of_ebnf(const std::vector<WrittenAlternative>& alternatives, const Outline& outline,
                  const Vocabulary& vocabulary, const Context& context);

} // namespace pdagen::tool::textbook
