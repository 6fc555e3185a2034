#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// All that a lexer is made from.
struct TokenList {
  IdVector<TerminalId, Terminal> terminals;
  Lexicon lexicon;
};

/// The tokens as the grammar declares them, so an external one has no pattern.
inline TokenList declared_tokens(const Grammar& grammar) { return {grammar.terminals, grammar.lexicon}; }

} // namespace pdagen::tool
