#include "analysis/chart.hpp"
#include "analysis/tapes.hpp"
#include "tests/engine/parsers.hpp"
#include "tests/support/tree_judge.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>

#include <random>

namespace pdagen::test {
namespace {

/// What the plain recogniser says of a text.
struct EarleyVerdict {
  bool accepted;
  std::size_t offset;
  std::set<std::string> expected;
};

EarleyVerdict verdict_on(Earley& earley, const std::string& text) {
  const std::size_t offset = earley.read(text);
  EarleyVerdict verdict{offset == text.size() && earley.accepts(), offset, {}};
  for (const char terminal : earley.expected()) verdict.expected.insert({'\'', terminal, '\''});
  if (earley.accepts()) verdict.expected.insert("$end");
  return verdict;
}

void check_errors(const std::vector<Error>& errors, const EarleyVerdict& verdict) {
  ASSERT_EQ(errors.size(), verdict.accepted ? 0U : 1U);
  if (verdict.accepted) return;
  EXPECT_EQ(errors[0].offset, verdict.offset);
  EXPECT_EQ(std::set(errors[0].expected.begin(), errors[0].expected.end()), verdict.expected);
}

void check_seed(unsigned seed) {
  const RandomGrammar grammar = random_grammar(seed);
  SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + grammar.source);
  const std::vector<Parser> parsers = parsers_of(name_of_seed(seed), {grammar.file, grammar.source});
  EXPECT_EQ(parsers.back().engine != "loaded", seed < compiled_seeds);
  Earley earley(grammar.rules, "A");
  TreeJudge judge(grammar);
  for (const std::string& text : texts_for(grammar, seed)) {
    const EarleyVerdict verdict = verdict_on(earley, text);
    std::map<std::string, std::string> tree_in_form;
    for (const Parser& parser : parsers) {
      const Parsed parsed = parser.parse_tree(text, {});
      check_errors(parsed.errors, verdict);
      check_errors(parser.recognize(text, {}).errors(), verdict);
      if (parsed.root) {
        const std::string tree = to_json(*parsed.root);
        EXPECT_EQ(judge.fault(*parsed.root, text), "") << to_sexpr(*parsed.root);
        EXPECT_EQ(tree, tree_in_form.emplace(parser.form, tree).first->second);
      }
      ASSERT_FALSE(testing::Test::HasFailure()) << parser.name() << " on '" << text << "'";
    }
  }
}

TEST(RandomGrammars, AgreeWithEarley) {
  for (const unsigned seed : seeds(60))
    if (!HasFailure()) check_seed(seed);
}

/// The source with `%ordered` on some rules, declarations for some tokens, or both.
std::string with_operators(std::string source, unsigned seed) {
  std::mt19937 random(seed);
  const auto kind = random() % 3;
  for (auto at = source.find(" :"); kind != 0 && at != std::string::npos; at = source.find(" :", source.find('\n', at)))
    if (random() % 4 != 0) source.insert(at, " %ordered");
  for (const char token : std::string_view(kind != 1 ? "abc" : ""))
    if (random() % 4 != 0)
      source.insert(0, std::array{"%left '", "%right '", "%nonassoc '"}[random() % 3] + std::string{token} + "';\n");
  return source;
}

void check_with_operators(unsigned seed) {
  const RandomGrammar grammar = random_grammar(2 * seed + 1);
  const GrammarFile file{grammar.file, with_operators(grammar.source, seed)};
  SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + file.source);
  tool::Diagnostics ignored;
  const tool::WrittenGrammar written = file.read();
  const tool::Grammar resolved = resolve(written, ignored);
  if (resolved.rules[resolved.start].alternatives.empty()) return;
  const tool::TokenAutomaton tokens = build_token_automaton(declared_tokens(written));
  tool::ChartParser chart(resolved);
  Earley earley(grammar.rules, "A");
  TreeJudge judge(grammar);
  const std::vector<Parser> parsers = parsers_of("", file);
  for (const std::string& text : texts_for(grammar, seed)) {
    const bool remains = chart.accepts(cut_tape(tokens, text), Options::unlimited);
    EXPECT_TRUE(remains == earley.accepts(text) || (!remains && !written.precedence.empty()));
    for (const Parser& parser : parsers) {
      const Parsed parsed = parser.parse_tree(text, {});
      EXPECT_EQ(parsed.root.has_value(), remains);
      EXPECT_EQ(parsed.root ? judge.fault(*parsed.root, text) : "", "");
      ASSERT_FALSE(testing::Test::HasFailure()) << parser.name() << " on '" << text << "'";
    }
  }
}

TEST(RandomGrammars, KeepTheirTreesUnderPrecedenceAndOrder) {
  for (const unsigned seed : seeds(100))
    if (!HasFailure()) check_with_operators(seed);
}

TEST(RandomGrammars, TakeNoCycleFromOneLevelOfPrecedenceToAnother) {
  for (const unsigned seed : {356U, 1195U}) check_with_operators(seed);
}

TEST(TreeJudge, RefusesTheTreesOfAnotherGrammar) {
  const RandomGrammar grammar{.rules = {{'A', {"Aa", "A", "a"}}}, .letters = {{"S", 'A'}}};
  const auto fault = [&](const std::string& other, std::string_view parsed, std::string_view text) {
    const tool::LoadedParser parser = textbook(other).load();
    return TreeJudge(grammar).fault(parser.parse_tree(parsed)->root(), text);
  };
  EXPECT_EQ(fault("S -> Sa | S | a", "aa", "aa"), "");
  EXPECT_EQ(fault("S -> Sa | S | a", "aa", "a"), "the leaves are aa");
  EXPECT_EQ(fault("S -> aS | S | a", "aa", "aa"), "S at 0 has the wrong children; ");
}

} // namespace
} // namespace pdagen::test
