// Messages and recovery where the lexer has a state of its own.

#include "tests/support/grammars.hpp"

#include <gtest/gtest.h>

namespace pdagen::test {
namespace {

tool::LoadedParser indented_language() {
  return native(R"(
%skip / +/;  %token NL /\n/;  %token N /[a-z]+/;  %soft 'if';
%indent NL IN OUT except '(' ')' '[' ']';
s : stmt* ;
stmt : e ('=' e)? NL | 'if' e ':' NL IN stmt+ OUT ;
e : N | e '(' list ')' | '[' list ']' ;
list : (e (',' e)*)? ;)")
      .load();
}

/// The lines of the errors that recovery reports.
std::vector<std::size_t> error_lines(const tool::LoadedParser& parser, const std::string& text) {
  const auto result = parser.parse_tree(text, {.recover = true});
  EXPECT_TRUE(result.has_value()) << text;
  std::vector<std::size_t> lines;
  for (const Error& error : result.errors()) lines.push_back(error.line);
  return lines;
}

TEST(Layers, OneMissingBracketIsOneErrorAndTheNextIsStillFound) {
  const tool::LoadedParser parser = indented_language();
  const std::string text = "a = f(b,\n  [c, d])\nif g(x):\n  if y:\n    h([z])\n  if = k(l)\nm(n)\no = p\nq\n";
  for (std::size_t at = 0; (at = text.find_first_of("()[]", at + 1)) != std::string::npos;) {
    const std::string cut = text.substr(0, at) + ' ' + text.substr(at + 1);
    const std::vector<std::size_t> lines = error_lines(parser, cut + "r = = s\nt\n");
    ASSERT_EQ(lines.size(), 2U) << cut;
    EXPECT_EQ(lines[1], 10U) << cut;
  }
}

TEST(Layers, OneWrongIndentationIsOneError) {
  const tool::LoadedParser parser = indented_language();
  for (const char* text : {"a\n  b\n  c\nd\ne\n", "if a:\nb\nc\nd\n", "if a:\n    b\n  c\n  d\ne\n"})
    EXPECT_EQ(error_lines(parser, text).size(), 1U) << text;
  EXPECT_NE(parser.recognize("if a:\n    b\n  c\n").error().message.find("indented"), std::string::npos);
}

TEST(Layers, RecoverySkipsPastBlocksThatEndTogether) {
  const tool::LoadedParser parser = indented_language();
  for (const std::string rest : {"", "d\n"}) {
    const std::string text = "if a:\n  if b:\n    c = = e\n" + rest;
    const auto result = parser.parse_tree(text, {.recover = true, .max_errors = 1});
    ASSERT_TRUE(result.has_value());
    EXPECT_EQ(result->root().span().end, text.size());
  }
}

TEST(Layers, AConditionSeesASkipAnywhereInALongRunOfSoftLineEnds) {
  const tool::LoadedParser parser = native(R"(
%token NL /\n/;  %soft NL;  %skip BLANK /\n/;  %skip NOTE /#/;
s : ('a' !NOTE 'b' | 'c' &NOTE 'd')* NL ;)")
                                        .load();
  const std::string blank(100'000, '\n');
  EXPECT_TRUE(parser.recognize('a' + blank + "bc" + blank + '#' + blank + "d\n"));
  for (const std::string& text : {'a' + blank + '#' + blank + "b\n", "c#da" + blank + "bc" + blank + "d\n"})
    EXPECT_EQ(parser.recognize(text).error().offset, text.size() - 2);
}

TEST(Layers, OneMissingQuoteIsOneErrorThoughItLeavesTheLexerInAMode) {
  const tool::LoadedParser parser = native(R"(
%skip /\s+/;  %token N /[a-z]+/;  %token OPEN '"' push TEXT;
%mode TEXT;  %token WORDS /[^"]+/;  %token CLOSE '"' pop;
s : (N '=' (N | OPEN WORDS? CLOSE) ';')* ;)")
                                        .load();
  for (const std::string line : {"a = \"b;\n", "a = b\";\n"})
    EXPECT_EQ(error_lines(parser, line + "c = \"d\";\ne = \"f g\";\nh = i;\nj = k;\nl = = m;\nn = o;\n").size(), 2U)
        << line;
}

TEST(Layers, ADescriptionStandsForTheTokensThatBeginItsPhrase) {
  const tool::LoadedParser parser = native(R"(
%skip / +/;  %token ID /[a-z]+/;  %describe ID "a name";  %describe e "an expression";
s : 'let' ID '=' (e | '?') ;
e : ID | '-' e ;)")
                                        .load();
  EXPECT_EQ(parser.recognize("let =").error().message, "unexpected '='; expected a name");
  const Error error = parser.recognize("let x = =").error();
  EXPECT_EQ(error.message, "unexpected '='; expected an expression or '?'");
  EXPECT_EQ(error.expected, (std::vector<std::string>{"ID", "'?'", "'-'"}));
}

} // namespace
} // namespace pdagen::test
