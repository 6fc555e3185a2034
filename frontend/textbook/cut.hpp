#pragma once

#include "frontend/textbook/punctuation.hpp"

namespace pdagen::tool::textbook {

/// What is known about a file's symbols.
struct Vocabulary {
  Words nonterminals;
  Words terminals; ///< Those that are never cut apart: a header lists them, or they are words among letters.
  bool letters = false;
  bool spaced = false; ///< The file was seen to put spaces between symbols, so even in letters `<=` is one.

  bool is_rule(const Atom& atom) const { return !atom.is_quoted() && nonterminals.contains(atom.text); }
};

/// Makes one atom of each run that spells a known symbol of several atoms, such as `<noun phrase>` or `if-stmt`.
class Joiner {
public:
  explicit Joiner(const Vocabulary& vocabulary);
  void join(Atoms& atoms) const;

private:
  std::size_t known_run(AtomView atoms) const;

  Words compounds_;
  bool angle_names_ = false;
};

/// The size of the first symbol in a word that is read in letters.
std::size_t letter_symbol_size(std::string_view word, const Vocabulary& vocabulary);

/// Cuts or joins an alternative's atoms so that each is one symbol.
Atoms cut_symbols(Atoms atoms, const Vocabulary& vocabulary);

/// Reads `S1` as the rule `S_1` where it seems to have lost its subscript in pasting. Each atom is one symbol.
void restore_indexes(std::vector<WrittenAlternative>& alternatives, const Outline& outline,
                     const Vocabulary& vocabulary, const Context& context);

} // namespace pdagen::tool::textbook
