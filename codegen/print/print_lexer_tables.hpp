#pragma once

#include "codegen/print/cpp_text.hpp"
#include "codegen/print/print_lexer.hpp"

namespace pdagen::tool {

/// Writes the automaton's arrays, for `namespace lexing`, and returns the items that initialise its ScannerTables.
std::vector<std::string> print_tables(CodeWriter& out, const TokenAutomaton& automaton, const LexerStyle& style);

/// The C++ for a token, or for `detail::skipped`.
std::string token_text(const LexerStyle& style, detail::Index token);

} // namespace pdagen::tool
