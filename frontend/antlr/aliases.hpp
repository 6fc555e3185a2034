#pragma once

#include "frontend/antlr/file.hpp"

#include <map>

namespace pdagen::tool::antlr {

/// The token that a literal in a parser rule stands for, by its text.
using Aliases = std::map<std::string, std::string>;

/// A literal stands for the name of the rule that consists of it, even if that rule gives another token or none.
Aliases find_aliases(const File& file);

/// The other literals of the parser rules, each once and in order. They are tokens that come before all lexer rules.
std::vector<Element> implicit_tokens(const File& file, const Aliases& aliases);

} // namespace pdagen::tool::antlr
