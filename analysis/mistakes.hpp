#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Rules that take part in no sentence, and tokens that no rule uses.
std::vector<Diagnostic> find_useless_symbols(const WrittenGrammar& written);

} // namespace pdagen::tool
