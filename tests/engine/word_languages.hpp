#pragma once

#include <random>
#include <string>
#include <vector>

namespace pdagen::test {

/// A grammar with some feature of the lexer, and words from which to make its texts.
struct WordLanguage {
  std::string grammar;
  std::vector<std::string> words;

  std::string text(std::mt19937& random, std::size_t most_words) const;
};

const std::vector<WordLanguage>& word_languages();

} // namespace pdagen::test
