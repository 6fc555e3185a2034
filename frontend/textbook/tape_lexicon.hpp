#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool::textbook {

/// How a tape is cut into a textbook grammar's terminals: by longest match, skipping white space. Where some terminal
/// is a word of several letters, one that ends in a letter does not match directly before another letter.
Lexicon tape_lexicon(const Grammar& grammar);

} // namespace pdagen::tool::textbook
