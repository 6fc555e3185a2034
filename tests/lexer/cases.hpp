#pragma once

#include "grammar/grammar.hpp"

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
Grammar read_lexicon(const std::string& declarations);

Case random_case(unsigned seed);
std::string random_input(const Case& lexicon, std::mt19937& random);

/// Between them, they have every feature and take every path of the code generator.
std::vector<Case> written_cases();
/// The cases for which direct-coded lexers are generated: the written ones and a few random ones.
std::vector<Case> generated_cases();

} // namespace pdagen::tool::lexer_tests
