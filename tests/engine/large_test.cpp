#include "codegen/generate.hpp"
#include "tests/engine/parsers.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

std::size_t count_in_source(tool::Backend backend, std::string_view part) {
  const GrammarFile grammar = large_grammar();
  tool::Diagnostics ignored;
  std::string source;
  for (const tool::OutputFile& file : generate(grammar.read(), grammar.form(tool::Form::ll), {"g", backend}, ignored))
    if (file.path.starts_with('g')) source += file.content;
  std::size_t count = 0;
  for (auto at = source.find(part); at != std::string::npos; at = source.find(part, at + 1)) ++count;
  return count;
}

TEST(LargeGrammar, GetsCompactCodeAndCompressedTables) {
  EXPECT_EQ(count_in_source(tool::Backend::descent, "using Base = Descent<tables, /*compact=*/true"), 1U);
  EXPECT_EQ(count_in_source(tool::Backend::table, "_cells[] ="), 2U);
  EXPECT_EQ(count_in_source(tool::Backend::table, "_lookup[] ="), 0U);
}

TEST(LargeGrammar, SpellsOutEachOperatorOnce) {
  EXPECT_EQ(count_in_source(tool::Backend::descent, "take(t_CARET"), 1U);
}

TEST(LargeGrammar, ParsesAlikeInEveryEngine) {
  const std::string deep = std::string(12, '(') + "k7" + std::string(12, ')');
  for (const Parser& parser : parsers_of("large", large_grammar())) {
    SCOPED_TRACE(parser.name());
    const Parsed parsed = parser.parse_tree("k1 ! a - k2 - b ^ c ^ d < e ;", {});
    ASSERT_TRUE(parsed.root);
    EXPECT_EQ(
        to_sexpr(*parsed.root),
        R"((s (s) (statement "k1" "!" (e (e (e (e "a") "-" (e "k2")) "-" (e (e "b") "^" (e (e "c") "^" (e "d")))))"
        R"( "<" (e "e")) ";")))");
    EXPECT_EQ(parser.recognize("k1 ! a < b + c < d ;", {}).errors().at(0).offset, 15U);
    EXPECT_EQ(parser.recognize("{ k299 ! ; }", {}).errors().at(0).offset, 9U);
    EXPECT_TRUE(parser.form != "ll" || parser.recognize("k1 ! a ;", {.max_memory = 0}));
    const std::string searched = "{ ? " + deep + " y k0 ! k0 ; } ? " + deep + " x";
    EXPECT_TRUE(parser.recognize(searched, {}));
    EXPECT_TRUE(!parser.value || parser.value(searched, {}) == "111");
  }
}

} // namespace
} // namespace pdagen::test
