#pragma once

// Soft tokens and conditions by their definitions. This shares no code with the product, so that it can judge it.

#include "tests/support/earley.hpp"

#include <cstdint>
#include <optional>

namespace pdagen::test {

/// In `rules`, lower-case letters are rules, capitals are tokens, and digits are conditions.
struct SoftGrammar {
  struct Token {
    char name; ///< `S` for the named skip.
    std::string pattern;
    bool soft;
  };
  struct Condition {
    bool negated;
    std::string names;
  };
  std::string source;
  std::vector<Token> tokens; ///< In order of priority.
  std::vector<Condition> conditions;
  PlainRules rules;
  bool has_conditions = false;
};

/// It has sentences and no cycles. Odd seeds give conditions.
SoftGrammar random_soft_grammar(unsigned seed);

/// The name and offset of each token.
using Cut = std::vector<std::pair<char, std::size_t>>;

struct CutVerdict {
  std::set<Cut> sentences;
  std::uint64_t trees = 0;
  std::size_t furthest = 0; ///< Where the error is, if there is no sentence and no condition.
};

CutVerdict judge_every_cut(const SoftGrammar& grammar, const std::string& text);

/// Where the last token ends of the longest sentence that some cut begins with.
std::optional<std::size_t> end_of_longest_prefix(const SoftGrammar& grammar, const std::string& text);

} // namespace pdagen::test
