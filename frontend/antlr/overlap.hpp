#pragma once

#include "grammar/lexicon.hpp"

namespace pdagen::tool::antlr {

/// How a pattern meets a word. Laziness is left out of account, so a doubt counts as a yes.
struct Overlap {
  bool matches; ///< It matches some spelling of the word.
  bool begins;  ///< It matches a shorter text with which one begins.
  bool extends; ///< It matches a longer text that begins with one.
};

/// `word` is the pattern of a literal.
Overlap overlap(const Pattern& pattern, const Pattern& word);

} // namespace pdagen::tool::antlr
