#include "tests/engine/parsers.hpp"
#include "tests/support/tree_judge.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

/// What the plain recogniser says of a text.
struct Verdict {
  bool accepted;
  std::size_t offset;
  std::set<std::string> expected;
};

Verdict verdict_on(Earley& earley, const std::string& text) {
  const std::size_t offset = earley.read(text);
  Verdict verdict{offset == text.size() && earley.accepts(), offset, {}};
  for (const char terminal : earley.expected()) verdict.expected.insert({'\'', terminal, '\''});
  if (earley.accepts()) verdict.expected.insert("$end");
  return verdict;
}

void check_errors(const std::vector<Error>& errors, const Verdict& verdict) {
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
    const Verdict verdict = verdict_on(earley, text);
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
