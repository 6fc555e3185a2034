#pragma once

#include "automata/automaton.hpp"
#include "pdagen/detail/lex/scanner.hpp"
#include "tests/lexer/tokens.hpp"

namespace pdagen::tool::lexer_tests {

inline CutTokens scan(const TokenAutomaton& automaton, std::string_view text) {
  return read_tokens(
      text, automaton.terminal_count, [&](std::string_view copy) { return detail::Scanner(automaton.tables(), copy); },
      [](detail::Scanner& scanner, auto next) { return scanner.finish(next); });
}

} // namespace pdagen::tool::lexer_tests
