#pragma once

#include "analysis/shortest.hpp"
#include "analysis/word_sets.hpp"
#include "grammar/graph.hpp"

namespace pdagen::tool {

/// A grammar's sentences, one length after another. It works out a rule's phrases only as far as they fit into a
/// sentence of the length that it has reached.
class Language {
public:
  Language(const Grammar& resolved, WordSets& sets);

  /// The sentences of 0 terminals, then of 1, and so on, each closed by the end of input. Throws OverLimit.
  WordSets::Set next_length();
  /// Whether it is certain that no longer sentence exists.
  bool is_exhausted() const { return length_ > widest_context_ + 2 * longest_phrase_; }

private:
  /// A rule, which is the sum of its `parts`; the end of an alternative, which is the product of two; or a constant.
  struct Cell {
    enum class Kind { sum, product, constant } kind;
    std::vector<Index> parts;
    std::uint64_t shortest = 0, context = 0;
    std::vector<std::pair<Index, WordSets::Set>> phrases; ///< By rising length. No set is empty.

    WordSets::Set of_length(std::uint64_t length) const;
  };

  Index add_constant(Index length, WordSets::Set set);
  Index add_alternative(const Grammar& resolved, const Shortest& shortest, RuleId rule, const Sequence& symbols);
  Graph same_round_needs() const;
  bool update(Cell& cell);

  WordSets& sets_;
  std::vector<Cell> cells_; ///< The rules come first, and then the terminals.
  Components order_;
  Index start_;
  TerminalId end_;
  std::uint64_t length_ = 0, widest_context_ = 0, longest_phrase_ = 1;
  std::vector<WordSets::Set> terms_;
};

/// Runs `body` with what listing or comparing sentences may spend. `body` counts the lengths that it has finished in
/// its second argument. Throws LimitReached, which tells how far it came.
void with_language_budget(const std::function<void(Budget&, std::uint64_t&)>& body);

/// Shows `visit` each sentence of up to `most` terminals, shortest first. Throws LimitReached.
void list_sentences(const Grammar& resolved, std::uint64_t most, const std::function<void(const Sentence&)>& visit);

} // namespace pdagen::tool
