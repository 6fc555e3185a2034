#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

const tool::LoadedParser& statements() {
  static const tool::LoadedParser parser =
      native(R"(%skip /\s+/; %skip '/*' until '*/'; %token N /\d+/; %token S /"[^"]*"/;
    _all : s* ; s : 'if' e 'then' s* 'end' | e ';' ; ?e : N | S | '(' e ')' | e '+' N ;)")
          .load();
  return parser;
}

std::string recovered(std::string_view text, std::size_t max_errors = 100) {
  const auto result = statements().parse_tree(text, {.recover = true, .max_errors = max_errors});
  std::string shown;
  for (const Error& error : result.errors()) shown += std::to_string(error.column) + ' ';
  return shown + to_sexpr(result->root());
}

TEST(Errors, SayWhatWasFoundAndWhatCouldHaveCome) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"1 2", "1:3 unexpected N '2'; expected ';' or '+'"},
      {"(1;", "1:3 unexpected ';'; expected ')' or '+'"},
      {"1 +\r\n", "2:1 unexpected end of input; expected N"},
      {"1 + thn;", "1:5 unexpected text 'thn'; expected N"},
      {"1 + ?", "1:5 unexpected text '?'; expected N"},
      {"1 + \"ab\nc", "1:5 unterminated or malformed token '\"ab...'; expected N"},
      {"1 + /* 2;", "1:5 unterminated or malformed token '/* 2;'; expected N"},
      {"1 + \xFF", "1:5 malformed UTF-8 in '\\xFF'; expected N"},
      {{"\xFF\xFE;\0", 4}, "1:1 the text is UTF-16, and must be converted to UTF-8"},
      {{"1\0;\0", 4}, "1:2 the text is UTF-16, and must be converted to UTF-8"},
  };
  for (const auto& [text, expected] : cases) {
    const Error error = statements().recognize(text).error();
    EXPECT_EQ(std::to_string(error.line) + ':' + std::to_string(error.column) + ' ' + error.message, expected);
  }
}

TEST(Recovery, MendsOneTokenWithAnErrorNode) {
  EXPECT_EQ(recovered("(1; 2;"), R"x(3 (_all (s (e "(" "1" ($error "")) ";") (s "2" ";")))x");
  EXPECT_EQ(recovered("1; ) 2;"), R"x(4 (_all (s "1" ";") ($error ")") (s "2" ";")))x");
  EXPECT_EQ(recovered("if 1 ? 2; end"), R"x(6 (_all (s "if" "1" ($error "?") (s "2" ";") "end")))x");
}

TEST(Recovery, MendsACauseThatLiesBeforeTheError) {
  EXPECT_EQ(recovered("1 + 2 then 3; end"), R"x(7 (_all (s ($error "") (e "1" "+" "2") "then" (s "3" ";") "end")))x");
}

TEST(Recovery, SkipsWhatNoEditMendsAndClosesOpenPhrases) {
  EXPECT_EQ(recovered("1; ) ) ? ) ) 2; 3;"), R"x(4 (_all (s "1" ";") ($error ") ) ? ) )") (s "2" ";") (s "3" ";")))x");
  EXPECT_EQ(recovered("if ((1"),
            R"x(7 (_all (s "if" (e "(" (e "(" "1" ($error "")) ($error "")) ($error "") ($error ""))))x");
}

TEST(Recovery, ClosesThePhrasesOfTheStackThatComesFirst) {
  const tool::LoadedParser parser =
      native("s : '(' t 'x' 'x' | '(' u 'y' 'y' 'y' ; t : 'a' t | 'b' ; u : 'a' u | 'b' ;").load();
  const auto tree_of = [&](std::string_view text) {
    return to_sexpr(parser.parse_tree(text, {.recover = true})->root());
  };
  EXPECT_EQ(tree_of("(a"), R"x((s "(" (u "a" (u ($error ""))) ($error "") ($error "") ($error "")))x");
  EXPECT_EQ(tree_of("(aa"), R"x((s "(" (t "a" (t "a" (t ($error "")))) ($error "") ($error "")))x");
}

TEST(Recovery, ReportsSeveralErrorsUpToALimit) {
  const std::string_view text = "1 +; 2; 3; (4; 5; 6; 7 +; 8;";
  EXPECT_TRUE(recovered(text).starts_with("4 14 25 ("));
  EXPECT_TRUE(recovered(text, 2).starts_with("4 14 ("));
}

TEST(Recovery, CountsLinesAndColumnsOnFromTheErrorBefore) {
  const std::string_view text = "\xEF\xBB\xBF) 1; \"\xC3\xA4\"; 2; ) 3; 4;\r\n5; ) 6; 7;\r8; \xC3 9; 1;\n\n) 2; 3;";
  std::string places;
  const Result<> result = statements().recognize(text, {.recover = true});
  for (const Error& error : result.errors())
    places += std::to_string(error.line) + ':' + std::to_string(error.column) + ' ';
  EXPECT_EQ(places, "1:1 1:14 2:4 3:4 5:1 ");
}

TEST(Recovery, AlwaysEndsWithATreeOverTheWholeText) {
  for (const unsigned seed : seeds(40)) {
    const RandomGrammar grammar = random_grammar(seed);
    const tool::LoadedParser parser = GrammarFile{grammar.file, grammar.source}.load();
    for (const std::string& text : texts_for(grammar, seed)) {
      const auto plain = parser.recognize(text);
      const auto tree = parser.parse_tree(text, {.recover = true});
      ASSERT_TRUE(tree.has_value()) << text << '\n' << grammar.source;
      ASSERT_EQ(bool(tree), bool(plain));
      std::string leaves;
      bool has_error_node = false;
      tree->root().walk([&](Node<> node) {
        if (node.is_token()) leaves += node.text();
        has_error_node = has_error_node || node.is_error();
      });
      ASSERT_EQ(leaves, text) << grammar.source;
      ASSERT_EQ(has_error_node, !plain) << text << '\n' << grammar.source;
      ASSERT_TRUE(plain || tree.error().offset == plain.error().offset);
    }
  }
}

} // namespace
} // namespace pdagen::test
