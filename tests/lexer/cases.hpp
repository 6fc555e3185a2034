#pragma once

#include "automata/automaton.hpp"

#include <random>
#include <string>
#include <vector>

namespace pdagen::tool::lexer_tests {

/// A lexicon in native notation, and the pieces that random inputs for it are made of.
struct Case {
  std::string name, declarations;
  std::vector<std::string> pieces;
};

/// Reads token declarations, with no need for rules. A text with an arrow is a whole textbook grammar instead.
/// All named skips count as tested, with the last name as the lowest bit.
Grammar read_lexicon(const std::string& declarations);

inline TokenAutomaton automaton_of(const Grammar& grammar) { return build_token_automaton(declared_tokens(grammar)); }

std::string pick(std::mt19937& random, const std::vector<std::string>& items);
/// Lexing stops at the first text that is no token, so only the last few pieces may be such.
std::string random_input(const Case& lexicon, const TokenAutomaton& automaton, std::mt19937& random);

/// Between them, they have every feature and take every path of the code generator.
std::vector<Case> written_cases();

} // namespace pdagen::tool::lexer_tests
