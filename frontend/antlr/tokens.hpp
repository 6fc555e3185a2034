#pragma once

#include "frontend/antlr/aliases.hpp"
#include "frontend/omissions.hpp"

namespace pdagen::tool::antlr {

/// Fills in the tokens and the lexicon from the lexer rules. Throws Fault, or LimitReached.
Aliases translate_tokens(const File& file, syntax::File& out, Omissions& omissions);

} // namespace pdagen::tool::antlr
