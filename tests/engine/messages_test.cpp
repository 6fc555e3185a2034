// What a syntax error says to someone who does not know the grammar.

#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeated.hpp"

#include <gtest/gtest.h>

#include <random>

namespace pdagen::test {
namespace {

std::string message_of(const tool::LoadedParser& parser, std::string_view text) {
  return parser.recognize(text).error().message;
}

/// Where each error says that a bracket is open, or -1.
std::vector<int> open_brackets(const tool::LoadedParser& parser, std::string_view text, bool recover = false) {
  const Result<> result = parser.recognize(text, {.recover = recover});
  std::vector<int> offsets;
  for (const Error& error : result.errors())
    offsets.push_back(error.notes.empty() ? -1 : static_cast<int>(error.notes[0].offset));
  return offsets;
}

TEST(Messages, ADescriptionIsUsedOnlyWhereItsRuleCanStand) {
  const GrammarFile grammar = native(R"(
%skip / +/;  %token ID /[a-z]+/;  %token NUM /\d+/;  %token REAL /\d+\.\d+/;  %token NL /\n/;
%describe ID "a name";  %describe NUM "a number";  %describe REAL "a number";  %describe NL "the end of the line";
%describe ';' "a semicolon";  %describe type "a type";  %describe _sum "an expression";
s : 'let' ID ':' type ('=' _sum)? NL | 'go' (NUM | REAL) ';' ;
type : ID | type '*' ;
_sum : (ID | '-' ID) | _sum '+' ID ;)");
  const std::pair<const char*, const char*> cases[] = {
      {"let 1", "unexpected number '1'; expected a name"},
      {"let x : ;", "unexpected semicolon ';'; expected a type"},
      {"let x : t =\n", "unexpected end of the line; expected an expression"},
      {"let x : t = a +", "unexpected end of input; expected a name"},
      {"go x", "unexpected name 'x'; expected a number"},
      {"go 1", "unexpected end of input; expected a semicolon"},
  };
  for (const tool::Form form : grammar.forms())
    for (const auto& [text, message] : cases) EXPECT_EQ(message_of(grammar.load(form), text), message);
}

TEST(Messages, ASoftKeywordGoesUnsaidBesideAName) {
  const tool::LoadedParser parser = native(R"(
%skip / +/;  %token ID /[a-z]+/;  %soft 'match' 'case'i '>>';
s : 'match' ID 'case'i | 'case'i | ID ('>' | '>>') | 'if' ;)")
                                        .load();
  const Error error = parser.recognize(">").error();
  EXPECT_EQ(error.message, "unexpected '>'; expected ID or 'if'");
  EXPECT_EQ(error.expected, (std::vector<std::string>{"ID", "'match'", "'case'", "'if'"}));
  EXPECT_EQ(message_of(parser, "match x"), "unexpected end of input; expected 'case'");
  EXPECT_EQ(message_of(parser, "x"), "unexpected end of input; expected '>' or '>>'");
}

TEST(Messages, ClosingBracketsComeFirstInALongList) {
  const tool::LoadedParser parser = native(R"(
s : e ;  e : e ('+' | '-' | '*' | '/' | '%') 'n' | 'n' | '(' e ')' | '[' 'n' ('+' 'n')* ']' ;)")
                                        .load();
  const Error error = parser.recognize("(n").error();
  EXPECT_EQ(error.message, "unexpected end of input; expected ')', '+', '-', '*', '/' or '%'");
  EXPECT_EQ(error.expected.back(), "')'");
  EXPECT_EQ(message_of(parser, "[n"), "unexpected end of input; expected '+' or ']'");
}

tool::LoadedParser bracketed_language() {
  return native(R"(
%skip /\s+/;  %token N /[a-z]/;  %token PATH /\/[^\/]+\//;  %soft PATH;
s : stmt* ;
stmt : e ';' | '{' stmt* '}' | 'while' e 'do' stmt* 'end' | 'let' N '=' e ';' | 'def' N body ;
body : '(' ')' stmt* 'end' ;
e : atom ('/' atom)* ;
atom : N | PATH | N '(' rest | '${' e '}' ;
rest : (e (',' e)*)? ')' ;)")
      .load();
}

TEST(Messages, SayWhereAnUnclosedBracketWasOpened) {
  const tool::LoadedParser parser = bracketed_language();
  const std::pair<const char*, int> cases[] = {
      {"f(a", 1},
      {"f(a,", 1},
      {"{ f(g(a), b; }", 3},
      {"{ f(a }", 3},
      {"{ ${a}; ", 0},
      {"a; ${b;", 3},
      {"a/f(b/c;", 3},
      {"{ /(/; ", 0},
      {"f(a b);", -1},
      {"f(a,);", -1},
      {"{ a); }", -1},
      {"f(a ?", -1},
      {"let a b", -1},
      {"{ f(a); } }", -1},
      {"while a do b;", 8},
      {"def f() def g() end", 0},
      {"while a do def f() end", 8},
  };
  for (const auto& [text, offset] : cases) {
    EXPECT_EQ(open_brackets(parser, text)[0], offset) << text;
    EXPECT_EQ(open_brackets(parser, text, true)[0], offset) << text;
  }
  const std::vector<Error> errors = parser.recognize("a b;\n f(c; d; e;\n g(h; i; j;", {.recover = true}).errors();
  ASSERT_EQ(errors.size(), 3U);
  const Error note = errors[2].notes.at(0);
  EXPECT_EQ(note.message, "this '(' is still open");
  EXPECT_EQ((Location{note.line, note.column}), (Location{3, 3}));
}

TEST(Messages, NameTheInnermostBracketOfARandomTextThatIsCutShort) {
  const tool::LoadedParser parser = native("s : ('(' s ')' | '[' s ']' | 'a')* ;").load();
  for (const unsigned seed : seeds(200)) {
    std::mt19937 random(seed);
    std::string text = "(";
    std::vector<int> open{0};
    for (auto count = random() % 300; count-- > 0;) {
      const char next = "([a))"[random() % 5];
      if (next == ')' && open.size() == 1) continue;
      if (next != ')' && next != 'a') open.push_back(static_cast<int>(text.size()));
      text += next == ')' && text[open.back()] == '[' ? ']' : next;
      if (next == ')') open.pop_back();
    }
    ASSERT_EQ(open_brackets(parser, text, seed % 2 == 0), std::vector{open.back()}) << text;
  }
}

TEST(Messages, BracketsThatAreClosedTakeNoMemory) {
  const tool::LoadedParser parser = native("s : ('(' s ')')* ;").load();
  const std::string text = '(' + repeated("(())", 20'000);
  const Error error = parser.recognize(text, {.max_memory = 200'000}).error();
  EXPECT_EQ(error.notes.size(), 1U) << error.message;
}

} // namespace
} // namespace pdagen::test
