#pragma once

#include "analysis/chart.hpp"
#include "automata/token_texts.hpp"

namespace pdagen::tool {

/// The terminals of a text, up to the first piece that is no token. That is a number past the end of input.
Sentence cut_tape(const TokenAutomaton& automaton, std::string_view text);

/// Writes sentences as the text that `parse` reads. It refers to the grammar.
class TapeWriter {
public:
  explicit TapeWriter(const WrittenGrammar& written);

  /// A text of which some cut is just these terminals, with the skips that conditions ask for, if one can be found.
  std::optional<std::string> tape(const Sentence& sentence) const;
  /// Each terminal's plainest text with the usual gap between, however that is then cut. `count` terminals from `first`
  /// on are written as `text` instead. None if some terminal has no text.
  std::optional<std::string> draft(const Sentence& sentence, std::size_t first = 0, std::size_t count = 0,
                                   std::string_view text = {}) const;
  /// The terminals' names, with spaces between.
  std::string names(const Sentence& sentence) const;
  /// For a message: the tape, or else the names; `ε` if it is empty. A `•` goes before the terminal at `mark`.
  std::string shown(const Sentence& sentence, std::optional<std::size_t> mark = {}) const;

  const TokenAutomaton& automaton() const { return automaton_; }

private:
  struct Spelling {
    std::string text;
    std::vector<std::size_t> starts; ///< Of each terminal.
    std::vector<std::size_t> gaps;   ///< Which of `gaps_` stands before each.
  };

  std::optional<Spelling> spell_plainly(const Sentence& sentence) const;
  std::optional<Spelling> spell(const Sentence& sentence) const;
  std::optional<Spelling> spell_with_care(const Sentence& sentence, const std::vector<std::size_t>& first_gaps) const;
  bool extend(Spelling& spelling, const Sentence& so_far, std::size_t first_gap, const std::string& following) const;
  std::optional<Spelling> with_last_gap(const Spelling& spelling) const;
  std::optional<std::size_t> first_misfit(const Spelling& spelling) const;

  const Grammar& grammar_;
  TokenAutomaton automaton_;
  IdVector<TerminalId, std::vector<std::string>> texts_;
  std::vector<std::string> gaps_; ///< What may part two tokens, the usual one first.
  // Only if conditions test skips.
  std::unique_ptr<const Grammar> resolved_;
  std::unique_ptr<ChartParser> chart_;
};

} // namespace pdagen::tool
