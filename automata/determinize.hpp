#pragma once

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "grammar/token_list.hpp"

#include <vector>

namespace pdagen::tool {

/// A rule whose pattern has matched, if the next character passes the test.
struct RuleMatch {
  Index rule;
  detail::NextTest test = detail::NextTest::any;
  std::vector<CharacterRange> characters;
  bool is_last = false; ///< It holds whatever follows, and never gives way.
  auto operator<=>(const RuleMatch&) const = default;
};

/// The matches that end in one state, best first, as far as any of them can win. See "Note: the token automaton".
using MatchChain = std::vector<RuleMatch>;

/// An automaton over classes of characters.
struct CharacterDfa {
  PatternAlphabet alphabet;
  Dfa dfa;
  std::vector<MatchChain> chains; ///< For each outcome.

  const MatchChain& chain_of(Index state) const { return chains[dfa.outcomes[state]]; }
};

bool is_soft(const TokenList& tokens, Index rule);

/// Whether rule `a` wins where both match the same text.
bool beats(const Lexicon& lexicon, Index a, Index b);

/// The subset construction. Each list of rules in `starts` gets a start state. Throws LimitReached.
CharacterDfa determinize(const TokenList& tokens, const std::vector<std::vector<Index>>& starts);

} // namespace pdagen::tool
