#pragma once

#include "frontend/textbook/outline.hpp"

#include <optional>

namespace pdagen::tool::textbook {

/// What a file says about its grammar besides the rules.
struct Header {
  std::optional<Atom> start;
  std::optional<std::string> symbols; ///< `letters` or `words`.
  Atoms nonterminals;                 ///< They need have no rules.
  bool nonterminals_declared = false; ///< By `%nonterminal`, so that having no rules is no mistake.
  Words terminals;
  bool lists_all_terminals = false;
};

/// Whether a line starts like `G = (VN, VT, P, S)`, `VT = {a, b}` or `Terminals: a, b`.
bool declares_symbols(AtomView line);

/// Reads the directives and the asides. An aside that says nothing gets a note. Throws Fault.
Header read_header(const Outline& outline, const Context& context);

} // namespace pdagen::tool::textbook
