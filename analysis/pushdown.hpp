#pragma once

#include "transforms/forms.hpp"

namespace pdagen::tool {

/// The pushdown automaton that courses build from a grammar. It has one state, starts with the start symbol on its
/// stack, and accepts by empty stack.
struct Pushdown {
  struct Move {
    std::optional<TerminalId> read; ///< None for an ε-move.
    Symbol pop;
    Sequence push; ///< The top first.
  };

  Grammar grammar; ///< It names the symbols.
  Sequence input, stack;
  std::vector<Move> moves; ///< Those that read and pop the same are neighbours.
};

/// In a Greibach form, an expansion reads its first terminal in the same move.
inline bool reads_as_it_expands(Form form) { return form == Form::gnf || form == Form::weak_gnf; }

/// Form `as_is` is here the rules just as written, with any left recursion. Throws LimitReached.
Pushdown build_pushdown(const WrittenGrammar& written, Form form, Diagnostics& diagnostics);

} // namespace pdagen::tool
