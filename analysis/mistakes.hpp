#pragma once

#include "analysis/tapes.hpp"

namespace pdagen::tool {

/// Rules that take part in no sentence, and tokens that no rule uses.
std::vector<Diagnostic> find_useless_symbols(const Grammar& written);

/// Lexer rules that win on no text, each with a text that it loses.
std::vector<Diagnostic> find_unmatchable_tokens(const Grammar& written, const TokenAutomaton& automaton,
                                                std::size_t most_examples);

} // namespace pdagen::tool
