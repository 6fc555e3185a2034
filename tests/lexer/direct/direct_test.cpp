#include "tests/lexer/cases.hpp"
#include "tests/lexer/scan.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool::lexer_tests {
namespace {

TEST(DirectLexer, CutsAsTheScannerDoes) {
  const std::vector<Case> cases = written_cases();
  std::mt19937 random(1);
  for (std::size_t number = 0; number != cases.size(); ++number) {
    const TokenAutomaton automaton = automaton_of(read_lexicon(cases[number].declarations));
    for (int round = 0; round != 3000; ++round) {
      const std::string text = random_input(cases[number], automaton, random);
      const CutTokens expected = scan(automaton, text);
      for (const bool fused : {false, true})
        ASSERT_EQ(run_generated_lexer(number, fused, text), expected)
            << cases[number].name << (fused ? ", fused, on " : " on ") << testing::PrintToString(text);
    }
  }
}

std::size_t number_of(const std::string& name) {
  const std::vector<Case> cases = written_cases();
  return static_cast<std::size_t>(std::ranges::find(cases, name, &Case::name) - cases.begin());
}

TEST(DirectLexer, ChecksUtf8AtEveryPlaceInAVector) {
  const std::size_t number = number_of("data");
  const TokenAutomaton automaton = automaton_of(read_lexicon(written_cases().at(number).declarations));
  const std::string leads = "a\x80\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xFF",
                    seconds = "\"\x7F\x80\x8F\x90\x9F\xA0\xBF\xC2";
  for (std::size_t place = 0; place != 34; ++place)
    for (const char lead : leads)
      for (const char second : seconds)
        for (const char* rest : {"", "\x80", "\x80\xBF", "\x80\x80\x80", "\x80\xC3\xA9"})
          for (const char* after : {"", "\"", "\"\xFF                ", "€€€€€€\\n€\""}) {
            const std::string text = "\"é" + std::string(place, 'a') + lead + second + rest + after;
            ASSERT_EQ(run_generated_lexer(number, true, text), scan(automaton, text)) << testing::PrintToString(text);
          }
}

// In quadratic time, each of these would outlast the test's time limit.
TEST(DirectLexer, TakesLinearTimeWhereMatchesOverrun) {
  const std::size_t number = number_of("overrun");
  for (const std::string unit : {"x", "ab", "0", "/*x"}) {
    std::string text;
    while (text.size() < 300'000) text += unit;
    for (const bool fused : {false, true})
      EXPECT_EQ(run_generated_lexer(number, fused, text).size(), text.size() + 1) << unit;
  }
}

TEST(DirectLexer, TakesLinearTimeWhereSoftTokensGiveWay) {
  const std::string text(1'000'000, '#');
  for (const bool fused : {false, true})
    EXPECT_EQ(run_generated_lexer(number_of("soft"), fused, text).size(), text.size() + 1);
}

} // namespace
} // namespace pdagen::tool::lexer_tests
