#pragma once

#include "automata/table_owner.hpp"
#include "grammar/token_list.hpp"
#include "pdagen/detail/lex/scanner_tables.hpp"

#include <memory>
#include <vector>

namespace pdagen::tool {

/// What may come in place of a soft terminal, after any number have given way. It may be too much, but not too little.
struct Fallbacks {
  TerminalSet terminals;
  bool skip = false;
};

/// Owns what `ScannerTables` views; see "Note: the token automaton" there. The automaton is the minimal one over
/// bytes for all rules but the keywords; see "Note: keywords".
struct TokenAutomaton {
  PDAGEN_OWN_TABLES(detail::ScannerTables, PDAGEN_SCANNER_TABLES_FIELDS)

  std::shared_ptr<const std::vector<std::string>> names; ///< What `skip_names` views, in every copy.
  detail::Index row_width = 0;
  std::vector<bool> can_win;                 ///< For each lexer rule.
  IdVector<TerminalId, Fallbacks> fallbacks; ///< Empty for a terminal that is not soft.

  /// The dead state included.
  std::size_t state_count() const { return rows.size() / row_width; }
  detail::ScannerTables tables() const { return view(); }
};

/// Throws LimitReached if the automaton would be too large.
TokenAutomaton build_token_automaton(const TokenList& tokens);

} // namespace pdagen::tool
