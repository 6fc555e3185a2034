#pragma once

#include "analysis/sentence.hpp"

#include <pdagen/detail/key_table.hpp>

#include <functional>
#include <map>

namespace pdagen::tool {

/// Note: word sets.
///
/// A set of words of one length is its minimal automaton, whose states are shared with all other sets. Equal sets have
/// equal numbers, and a set of 10^15 sentences may take a few thousand nodes.
///
/// A word ends in the terminals that may come after it, which is how guards act on what is appended. The ending can
/// also tell before which of them the word has two or more derivations.
///
/// Operations recurse as deep as the words are long, and throw OverLimit.
class WordSets {
public:
  using Set = Index;
  static constexpr Set nothing = 0;
  enum class Derivations { ignored, counted };

  WordSets(TerminalId end_of_input, Derivations derivations, Budget& budget);

  Set empty_word() const { return empty_word_; }
  /// The empty word, where none of these comes next.
  Set empty_word_unless(const TerminalSet& forbidden);
  Set single(TerminalId terminal) { return node(index(terminal), empty_word_, nothing); }
  Set sum(Set a, Set b);
  /// Uses up `sets`.
  Set sum(std::vector<Set>& sets);
  Set product(Set a, Set b);

  /// Returns false to stop.
  using Visit = std::function<bool(const Sentence&)>;
  /// In the order of the terminals, and without the end of input. Returns false if `visit` did.
  bool for_each(Set set, const Visit& visit) const;
  bool for_each_ambiguous(Set set, const Visit& visit) const;

  struct Difference {
    Sentence sentence;
    bool in_first;
  };
  /// The first word that only one of two different sets has. All their words must close with the end of input.
  Difference difference(Set a, Set b) const;

  Budget& budget() { return budget_; }

private:
  /// The words that are `terminal` and one of `rest`, and those of `others`, which begin with later terminals. If
  /// `terminal` is `none`, `rest` is the number of an ending.
  struct Node {
    Index terminal;
    Set rest, others;
    bool ambiguous;
  };
  struct Ending {
    TerminalSet once, twice;
    auto operator<=>(const Ending&) const = default;
  };
  enum Operation : Index { summing, multiplying };

  bool is_ending(Set set) const { return nodes_[set].terminal == none; }
  const Ending& ending_of(Set set) const { return *endings_[nodes_[set].rest]; }
  Set ending(Ending ending);
  Set node(Index terminal, Set rest, Set others);
  Set chain(std::size_t first_branch, Set others);
  Set remember(detail::Key key, Set result);
  Set sum_of_endings(Ending a, const Ending& b);
  Set product_of_endings(const Ending& a, const Ending& b);
  bool walk(Set set, bool only_ambiguous, Sentence& prefix, const Visit& visit) const;

  TerminalId end_;
  Derivations derivations_;
  Budget& budget_;
  detail::Buffer<Node> nodes_;
  detail::KeyTable numbers_, results_;
  std::size_t result_count_ = 0;
  std::map<Ending, Set> ending_numbers_;
  std::vector<const Ending*> endings_;
  std::vector<std::pair<Index, Set>> branches_; ///< Of the nodes that are being made.
  Set empty_word_;
};

} // namespace pdagen::tool
