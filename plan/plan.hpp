#pragma once

#include "automata/automaton.hpp"
#include "plan/table_data.hpp"

namespace pdagen::tool {

/// All that is decided about a parser before it is printed or run.
struct Plan {
  FormGrammar form; ///< With its cut rules, private copies and automata for regular rules.
  Predictions predictions;
  TableData tables;
  TokenList tokens; ///< The terminals, with the lexicon that text is cut by.
  TokenAutomaton automaton;
  bool reads_tape = false;  ///< If not, a generated parser can have its lexer built in: see "Note: the tape".
  std::size_t searches = 0; ///< How many of the author's decisions need one, apart from those on soft tokens.
};

Plan make_plan(const WrittenGrammar& written, const FormGrammar& form);

/// The terminals that no lexer rule gives, since they come from the user's own lexer.
std::vector<TerminalId> external_terminals(const Grammar& grammar);

/// The grammar's terminals and lexicon. So that it can be tried with no lexer of the user's, the name or alias of each
/// external terminal stands for it, and white space parts such names unless the grammar skips or uses some itself.
/// Where it has no pattern at all, literals may be quoted too.
TokenList tokens_of_text(const Grammar& grammar);

} // namespace pdagen::tool
