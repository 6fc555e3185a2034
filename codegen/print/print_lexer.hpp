#pragma once

#include "automata/automaton.hpp"

#include <string>
#include <vector>

namespace pdagen::tool {

struct LexerStyle {
  /// For a descent parser: tokens that their first byte names are left unread until `finish`.
  bool fused = false;
  /// A C++ constant expression of type Index for each terminal, the end of input, and text that is no token.
  std::vector<std::string> token_names;
};

/// C++17 that defines `scanner_tables` and the direct-coded `class Lexer`, and all else in `namespace lexing`. It
/// belongs in an unnamed namespace, after `pdagen/detail/lex/scanner.hpp` and `using namespace pdagen::detail;`.
std::string print_lexer(const Grammar& grammar, const TokenAutomaton& automaton, const LexerStyle& style);

} // namespace pdagen::tool
