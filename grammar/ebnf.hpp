#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Like `names_of`, for a grammar as it was read, with EBNF operators in place of the rules that stand for them.
std::string ebnf_of(const Grammar& written, std::span<const Symbol> symbols);

} // namespace pdagen::tool
