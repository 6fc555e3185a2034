#pragma once

#include "frontend/textbook/cut.hpp"
#include "frontend/textbook/punctuation.hpp"

namespace pdagen::tool::textbook {

/// Reads `S1` as the rule `S_1` where it seems to have lost its subscript in pasting. Each atom is one symbol.
void restore_indexes(std::vector<WrittenAlternative>& alternatives, const Outline& outline,
                     const Vocabulary& vocabulary, const Context& context);

} // namespace pdagen::tool::textbook
