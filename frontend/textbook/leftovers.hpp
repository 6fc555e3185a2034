#pragma once

#include "frontend/textbook/cut.hpp"
#include "frontend/textbook/punctuation.hpp"

/// Warnings about terminals that may be no part of the grammar, but notes on it.
namespace pdagen::tool::textbook {

/// In letters, `-- pairs`, `(start)` or `(n ≥ 1)` after an alternative. Its words are not yet cut.
void warn_of_remarks(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                     const Context& context);

/// `E -> E1 + T` and `S -> a<S>`, where signs may only mark the use of a rule. Each atom is one symbol.
void warn_of_marked_uses(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                         const Context& context);

} // namespace pdagen::tool::textbook
