#pragma once

#include "analysis/sentence.hpp"
#include "automata/token_texts.hpp"

namespace pdagen::tool {

/// The terminals of a text, up to the first piece that is no token. That is a number past the end of input.
Sentence cut_tape(const TokenAutomaton& automaton, std::string_view text);

/// Writes sentences as the text that `parse` reads. It refers to the grammar.
class TapeWriter {
public:
  explicit TapeWriter(const WrittenGrammar& written);

  /// A text that is cut into just these terminals, if one can be found.
  std::optional<std::string> tape(const Sentence& sentence) const;
  /// The terminals' names, with spaces between.
  std::string names(const Sentence& sentence) const;
  /// For a message: the tape, or else the names; `ε` if it is empty. A `•` goes before the terminal at `mark`.
  std::string shown(const Sentence& sentence, std::optional<std::size_t> mark = {}) const;

  const TokenAutomaton& automaton() const { return automaton_; }

private:
  struct Spelling {
    std::string text;
    std::vector<std::size_t> starts; ///< Of each terminal.
  };

  std::optional<Spelling> spell(const Sentence& sentence) const;
  std::optional<Spelling> spell_with_care(const Sentence& sentence) const;
  bool extend(Spelling& spelling, const Sentence& so_far) const;

  const Grammar& grammar_;
  TokenAutomaton automaton_;
  IdVector<TerminalId, std::vector<std::string>> texts_;
  std::vector<std::string> gaps_; ///< What may part two tokens, the usual one first.
};

} // namespace pdagen::tool
