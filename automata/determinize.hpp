#pragma once

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"

#include <vector>

namespace pdagen::tool {

/// An automaton over classes of characters, whose outcomes are rules.
struct CharacterDfa {
  PatternAlphabet alphabet;
  Dfa dfa;
};

/// Whether rule `a` wins where both match the same text.
bool beats(const Lexicon& lexicon, Index a, Index b);

/// The subset construction. Each list of rules in `starts` gets a start state. Throws LimitReached.
CharacterDfa determinize(const Lexicon& lexicon, const std::vector<std::vector<Index>>& starts);

} // namespace pdagen::tool
