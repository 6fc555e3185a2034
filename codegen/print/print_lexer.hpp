#pragma once

#include "codegen/layout/lexer_layout.hpp"
#include "codegen/print/cpp_text.hpp"

namespace pdagen::tool {

/// What the printers of a lexer share.
struct LexerParts {
  const TokenList& tokens;
  const TokenAutomaton& automaton;
  const LexerLayout& layout;
  /// A C++ constant expression of type Index for each terminal, the end of input, and text that is no token.
  const std::vector<std::string>& token_names;
};

/// Defines `scanner_tables`, and all else in `namespace lexing`. It belongs in an unnamed namespace that sees
/// `pdagen::detail`, after `pdagen/detail/lex/scanner.hpp`.
void print_lexer_tables(CodeWriter& out, const LexerParts& parts);

/// Defines the direct-coded `class Lexer`, which belongs after those tables.
void print_lexer(CodeWriter& out, const LexerParts& parts);

} // namespace pdagen::tool
