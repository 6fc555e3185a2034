#pragma once

#include "grammar/grammar.hpp"
#include "pdagen/detail/lex/scanner_tables.hpp"

#include <vector>

namespace pdagen::tool {

/// Owns what `ScannerTables` views; see "Note: the token automaton" there. The automaton is the minimal one over
/// bytes for all rules but the keywords; see "Note: keywords".
struct TokenAutomaton {
  detail::Index terminal_count = 0;
  bool bytes = false;
  std::vector<detail::Byte> byte_classes;
  std::vector<detail::Index> rows;
  std::vector<detail::Index> mode_starts;
  std::vector<detail::LexerAction> actions;
  std::vector<detail::KeywordTable> keyword_tables;
  std::vector<detail::Keyword> keywords;
  std::vector<detail::ModeSwitch> mode_switches;
  std::vector<detail::TokenCloser> closers;
  std::vector<detail::CloserPart> closer_parts;
  std::vector<detail::PatternStep> steps;
  std::vector<detail::CharacterSpan> characters;
  detail::TablePart letters;

  detail::Index row_width = 0;
  std::vector<bool> can_win; ///< For each lexer rule.

  /// The dead state included.
  std::size_t state_count() const { return rows.size() / row_width; }
  /// Valid while this automaton lives.
  detail::ScannerTables tables() const;
};

/// Throws LimitReached if the automaton would be too large.
TokenAutomaton build_token_automaton(const Grammar& grammar);

} // namespace pdagen::tool
