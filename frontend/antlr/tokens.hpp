#pragma once

#include "frontend/antlr/file.hpp"
#include "frontend/omissions.hpp"

#include <map>

namespace pdagen::tool::antlr {

/// The token that a literal in a parser rule stands for, by its text.
using Aliases = std::map<std::string, std::string>;

/// Fills in the tokens and the lexicon from the lexer rules. Throws Fault, or LimitReached.
Aliases translate_tokens(const File& file, syntax::File& out, Omissions& omissions);

} // namespace pdagen::tool::antlr
