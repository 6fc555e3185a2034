#include "tests/lexer/plain_lexer.hpp"
#include "tests/lexer/random_lexicon.hpp"
#include "tests/lexer/scan.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool::lexer_tests {
namespace {

void compare_generated_lexers(std::size_t number, unsigned seed) {
  const Case lexicon = random_case(seed);
  SCOPED_TRACE(lexicon.name + "\n" + lexicon.declarations);
  const Grammar grammar = read_lexicon(lexicon.declarations);
  const TokenAutomaton automaton = automaton_of(grammar);
  std::mt19937 random(seed);
  for (int round = 0; round != 600; ++round) {
    const std::string text = random_input(lexicon, automaton, random);
    // The plain lexer is too slow to judge every input.
    const CutTokens expected = round % 10 == 0 ? cut_plainly(grammar, text) : scan(automaton, text);
    for (const bool fused : {false, true})
      ASSERT_EQ(run_generated_lexer(number, fused, text), expected)
          << (fused ? "fused, on " : "on ") << testing::PrintToString(text);
  }
}

TEST(DirectLexer, AgreesWithAPlainLexerOnRandomLexicons) {
  const std::vector<unsigned> seeds = generated_seeds();
  ASSERT_FALSE(seeds.empty());
  for (std::size_t number = 0; number != seeds.size(); ++number) compare_generated_lexers(number, seeds[number]);
}

} // namespace
} // namespace pdagen::tool::lexer_tests
