#pragma once

#include "automata/determinize.hpp"
#include "pdagen/detail/lex/keywords.hpp"

#include <set>
#include <string>
#include <vector>

namespace pdagen::tool {

/// A word of a rule that matches nothing but a few words; see "Note: keywords".
struct WordRule {
  Index rule;
  std::u32string characters; ///< In lower case, if it ignores case.
  std::string bytes;
  bool ignores_case = false;
  Index host = detail::none; ///< The rule that matches the word when its own rule is left out.
};

/// Whether a rule's mode changes, if any, do nothing but set the mode.
bool only_sets_mode(const LexerRule& rule);
/// The mode in which such a rule leaves the lexer.
Index mode_after(const LexerRule& rule);

/// The words that a keyword table could hold. No two of a mode match the same text. Here and in `find_hosts`, a rule
/// has all its words or none.
std::vector<WordRule> find_words(const Lexicon& lexicon);

/// The states to which the spellings of a word lead, in an automaton with a start for each mode.
std::set<Index> states_after(const Lexicon& lexicon, const WordRule& word, const CharacterDfa& others);

/// The words that can be left to a keyword table, each with its host. `others` is the automaton of all other rules,
/// with a start for each mode. The words of one host agree on whether they ignore case.
std::vector<WordRule> find_hosts(const Lexicon& lexicon, std::vector<WordRule> words, const CharacterDfa& others);

/// Lays out the words of one host at the end of `slots`.
detail::KeywordTable add_keyword_table(const Lexicon& lexicon, const std::vector<WordRule>& words,
                                       std::vector<detail::Keyword>& slots);

} // namespace pdagen::tool
