#include "tests/lexer/cases.hpp"
#include "tests/lexer/scan.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool::lexer_tests {
namespace {

TEST(DirectLexer, CutsAsTheScannerDoes) {
  const std::vector<Case> cases = generated_cases();
  std::mt19937 random(1);
  for (std::size_t number = 0; number != cases.size(); ++number) {
    const TokenAutomaton automaton = build_token_automaton(read_lexicon(cases[number].declarations));
    for (int round = 0; round != 3000; ++round) {
      const std::string text = random_input(cases[number], random);
      const Pieces expected = scan(automaton, text);
      for (const bool fused : {false, true})
        ASSERT_EQ(run_generated_lexer(number, fused, text), expected)
            << cases[number].name << (fused ? ", fused, on " : " on ") << testing::PrintToString(text);
    }
  }
}

// In quadratic time, each of these would outlast the test's time limit.
TEST(DirectLexer, TakesLinearTimeWhereMatchesOverrun) {
  const std::vector<Case> cases = generated_cases();
  const auto number = static_cast<std::size_t>(std::ranges::find(cases, "overrun", &Case::name) - cases.begin());
  for (const std::string unit : {"x", "ab", "0", "/*x"}) {
    std::string text;
    while (text.size() < 300'000) text += unit;
    for (const bool fused : {false, true})
      EXPECT_EQ(run_generated_lexer(number, fused, text).size(), text.size() + 1) << unit;
  }
}

} // namespace
} // namespace pdagen::tool::lexer_tests
