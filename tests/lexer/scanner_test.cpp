#include "tests/lexer/cases.hpp"
#include "tests/lexer/plain_lexer.hpp"
#include "tests/lexer/random_lexicon.hpp"
#include "tests/lexer/scan.hpp"
#include "tests/support/repeated.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace pdagen::tool::lexer_tests {
namespace {

/// Each token as `NAME(text)`. Text that is no token is named by its fault, and lexing resumes after it.
std::string show(const std::string& declarations, std::string_view text) {
  const Grammar grammar = read_lexicon(declarations);
  const TokenAutomaton automaton = automaton_of(grammar);
  constexpr std::array faults = {"unexpected", "malformed", "unterminated", "pop"};
  detail::Scanner scanner(automaton.tables(), text);
  std::string shown;
  for (auto next = scanner.start(); next.token != automaton.terminal_count;
       next = scanner.advance(scanner.finish(next))) {
    const auto begin = scanner.begin_offset(), end = scanner.end_offset(scanner.finish(next));
    const std::string name = next.token < automaton.terminal_count ? name_of(grammar, TerminalId{next.token})
                                                                   : faults.at(index(scanner.fault()));
    shown += fmt::format("{}{}({})", shown.empty() ? "" : " ", name, text.substr(begin, end - begin));
  }
  return shown;
}

struct Example {
  const char *declarations, *text, *tokens;
};

void check(std::initializer_list<Example> examples) {
  for (const Example& example : examples)
    EXPECT_EQ(show(example.declarations, example.text), example.tokens) << example.declarations;
}

TEST(Scanner, TakesTheLongestMatchThenALiteralThenTheEarlierPattern) {
  check({
      {"%skip / /; %token N /[a-z]+/; %token IF 'if';", "if iff i", "IF(if) N(iff) N(i)"},
      {"%skip / /; %token A /[ab]+/; %token B /[a-c]+/;", "ab abc", "A(ab) B(abc)"},
      {"%token N /[0-9]+(\\.[0-9]+)?/; %token TO '..';", "1..2.5", "N(1) TO(..) N(2.5)"},
      {"%skip / /; %token N /[a-z]+/; %token K 'key'i;", "key KEY keys", "K(key) K(KEY) N(keys)"},
      {"%skip / /; %token N /\\p{L}+/; %token K 'ask'i;", "ASK aſk", "K(ASK) N(aſk)"},
      {"%skip / /; %token N /[@-~]+/; %token K 'a{'i;", "A{ a[", "K(A{) N(a[)"},
      {R"(%skip / /; %token N /[a-z]+(\z)?/; %token IF 'if';)", "if if", "IF(if) N(if)"},
      {"%token A 'a';",
       "\xEF\xBB\xBF"
       "a",
       "A(a)"},
      {"%bytes; %token B /[\\x80-\\xFF]+/;", "\xEF\xBB\xBF", "B(\xEF\xBB\xBF)"},
      {"S -> id | i | +", "id+i idi", "'id'(id) '+'(+) 'i'(i) unexpected(i) unexpected(d) 'i'(i)"},
  });
}

TEST(Scanner, TellsLongKeywordsFromNamesWithTheSameStart) {
  const char* const words =
      "%skip / /; %token N /\\w+/; %token A 'abcdefghijklmnop_1z'; %token B 'abcdefghijklmnop_2z';";
  check({{words, "abcdefghijklmnop_2z abcdefghijklmnop_3z abcdefghijklmnop_1z",
          "B(abcdefghijklmnop_2z) N(abcdefghijklmnop_3z) A(abcdefghijklmnop_1z)"}});
}

TEST(Scanner, StopsLazyRepetitionAtItsFirstChance) {
  check({
      {"%token T /<.*?>/;", "<a><b>", "T(<a>) T(<b>)"},
      {"%token T /a+?/;", "aa", "T(a) T(a)"},
      {"%token T /a.*?b+/; %token C 'c';", "acbbc", "T(acbb) C(c)"},
      {R"(%token T /"(\\"|.)*?"/;)", R"("a\"b""")", R"(T("a\"b") T(""))"},
      {"%token T /<.*?>/; %token U /<a>+/;", "<a>>", "U(<a>>)"},
  });
}

TEST(Scanner, RunsOnToClosers) {
  check({
      {R"(%token L /\[(=*)\[/ until ']\1]';)", "[=[a]]b]==]]=][[]]", "L([=[a]]b]==]]=]) L([[]])"},
      {R"x(%token R /(u8|L)?R"([a-z]*)\(/ until ')\2"';)x", R"y(u8R"x()")x"R"()")y", R"y(R(u8R"x()")x") R(R"()"))y"},
      {R"(%token H /<(a+)(a*b)?:/ until '\2.\1';)", "<aab:.aab.aa<a:.a", "H(<aab:.aab.aa) H(<a:.a)"},
      {"%token C '(*' nested '*)';", "(*(*)*)*)(**)", "C((*(*)*)*)) C((**))"},
      {R"(%token L /\[(=*)\[/ nested ']\1]';)", "[=[ [[ [=[ ]=] ]=]", "L([=[ [[ [=[ ]=] ]=])"},
      {R"(%token L /(a)(b|\z)/ until '\1';)", "ab.aa", "L(ab.a) unterminated(a)"},
      {"%token C '<' until '>'; %token L /<=+/;", "<=<a=>", "L(<=) C(<a=>)"},
  });
}

TEST(Scanner, TestsTheNextCharacter) {
  check({
      {R"(%token F /\d+\.\d*(?!\.)/; %token I /\d+/; %token TO '..';)", "1..2.", "I(1) TO(..) F(2.)"},
      {"%token A /a(?=[bé])|c(?!c)/; %token X /./;", "aéaccca", "A(a) X(é) X(a) X(c) X(c) A(c) X(a)"},
      {R"(%token A /a(?=b|\z)/; %token X /./;)", "aaba", "X(a) A(a) X(b) A(a)"},
      {"%token T /<.*?>(?!>)/;", "<a>><b>", "T(<a>>) T(<b>)"},
      {"%token CALL /[a-z]+(?=\\()/; %token N /[a-z]+/; %token IF 'if'; %token P '(';", "if(f(x",
       "IF(if) P(() CALL(f) P(() N(x)"},
  });
}

TEST(Scanner, RunsOnToClosersThatArePatterns) {
  const char* const document = R"(%token D /<<([A-Z]+)/ until /\n *\1(\r?\n|\z)/;)";
  check({
      {document, "<<E\r\nEx\r\n  E\r\n<<F\nE\nF", "D(<<E\r\nEx\r\n  E\r\n) D(<<F\nE\nF)"},
      {document, "<<E\nEx", "unterminated(<<E\nEx)"},
      {"%token S '<' until />{2,3}/;", "<a>b>>><>>", "S(<a>b>>>) S(<>>)"},
      {R"(%token C '#' until /(?=\n)|\z/; %token NL '\n';)", "#a\n#", "C(#a) NL(\n) C(#)"},
      {"%token B /do/i nested /end/i;", "do DO End eND", "B(do DO End eND)"},
  });
}

TEST(Scanner, LetsASoftTokenThatCannotBeCompletedGiveWay) {
  check({
      {"%token C '<' until '>'; %token L /[<a]/; %soft C;", "<a><a", "C(<a>) L(<) L(a)"},
      {"%token C '<' until '>'; %soft C;", "<a", "unterminated(<a)"},
      {"%token O '{' push DEFAULT; %token C '}' pop; %token B /./; %soft C;", "{}}", "O({) C(}) B(})"},
  });
}

/// The first piece of the text once each number of soft tokens has given way, until nothing is left.
std::string show_ways(const std::string& declarations, std::string_view text) {
  const Grammar grammar = read_lexicon(declarations);
  const TokenAutomaton automaton = automaton_of(grammar);
  detail::Scanner scanner(automaton.tables(), text);
  std::string shown;
  for (detail::Index times = 0;; ++times) {
    const auto piece = scanner.give_way(scanner.rewind(), times);
    if (piece.token == automaton.terminal_count + 1) return shown;
    shown += fmt::format("{}({})", piece.token == detail::skipped ? "skip" : name_of(grammar, TerminalId{piece.token}),
                         text.substr(0, scanner.end_offset(piece.position)));
  }
}

TEST(Scanner, CutsAsIfTheSoftTokensThatGaveWayWereNotDeclared) {
  EXPECT_EQ(show_ways("%token N /[a-z]+/; %soft 'match';", "match"), "'match'(match)N(match)");
  EXPECT_EQ(show_ways("%token G '>'; %soft '>>' '>>>';", ">>>"), "'>>>'(>>>)'>>'(>>)G(>)");
  EXPECT_EQ(show_ways(R"(%token F /\d+\.\d*/; %token I /\d+/; %soft F;)", "12.5"), "F(12.5)I(12)");
  EXPECT_EQ(show_ways("%token N /[a-z]+/; %token IF 'if'; %soft N;", "iffy"), "N(iffy)IF(if)");
  EXPECT_EQ(show_ways(R"(%token NL /\n/; %skip /\s+/; %soft NL;)", "\nx"), "NL(\n)skip(\n)");
  EXPECT_EQ(show_ways("%more '@'; %token N /[a-z]+/; %soft 'do';", "@do"), "'do'(@do)N(@do)");
}

TEST(Scanner, ChangesModesForATokenThatIsSuppliedOrUnread) {
  const TokenAutomaton automaton =
      automaton_of(read_lexicon("%token QUOTE '\"' push TEXT; %token N /[a-z]/; %mode TEXT; %token QUOTE '\"' pop;"));
  detail::Scanner scanner(automaton.tables(), "\"");
  const auto* const begin = scanner.rewind();
  EXPECT_EQ(scanner.advance(begin).token, 0U);
  EXPECT_EQ(scanner.mode(), 1U);
  scanner.unread(begin);
  EXPECT_EQ(scanner.mode(), 0U);
  for (const auto& [token, mode] : {std::pair(1U, 0U), {0U, 1U}, {1U, 1U}, {0U, 0U}}) {
    scanner.supply(token);
    EXPECT_EQ(scanner.mode(), mode);
  }
}

TEST(Scanner, TellsWhyTextIsNoTokenAndResumes) {
  const char* const data = R"(%skip /\s/; %token S /"[^"\n]*"/; %token T 'true'; %skip '(*' nested '*)';)";
  check({
      {data, "é true", "unexpected(é) T(true)"},
      {data, "tr", "unexpected(t) unexpected(r)"},
      {data, "\xE2\x82true", "malformed(\xE2\x82) T(true)"},
      {data, "\"a\xFF", "malformed(\"a\xFF)"},
      {data, "\"ab\ntrue \"", "unterminated(\"ab) T(true) unterminated(\")"},
      {data, "true(*(**)", "T(true) unterminated((*(**))"},
      {data, "(*\xC0\x80*)true", "malformed((*\xC0\x80*)) T(true)"},
      {"%token O '(' push DEFAULT; %token C ')' pop;", "())()", "O(() C()) pop()) O(() C())"},
  });
}

TEST(Scanner, GivesAPositionForNoTextAtAll) {
  const TokenAutomaton automaton = automaton_of(read_lexicon("%token A 'a';"));
  detail::Scanner scanner(automaton.tables(), {});
  const auto first = scanner.start();
  EXPECT_TRUE(first);
  EXPECT_EQ(first.token, 1U);
  EXPECT_EQ(scanner.begin_offset(), 0U);
}

// In quadratic time, each of these would take many minutes.
TEST(Scanner, TakesLinearTime) {
  constexpr std::size_t many = 400'000;
  const auto count = [](const std::string& declarations, const std::string& text) {
    return scan(automaton_of(read_lexicon(declarations)), text).size() - 1;
  };
  EXPECT_EQ(count("%token X 'x'; %token XY /x+y/;", repeated("x", many)), many);
  EXPECT_EQ(count("%token C /x+y/ nested 'z';", "xy" + repeated("x", many) + "z"), 1U);
  EXPECT_EQ(count("%token C '(*' nested '*)';", repeated("(*", many) + repeated("*)", many)), 1U);
  EXPECT_EQ(count(R"(%token H /(a*a*b):/ until '\1';)", repeated("a", many) + "b:" + repeated("a", 3 * many) + "b"),
            1U);
  EXPECT_EQ(count("%token O '(' push DEFAULT; %token C ')' pop;", repeated("(", many) + repeated(")", many)), 2 * many);
  for (const std::string unit : {"#a", "/a", "(*", "<<a "})
    for (const std::string ending : {"////", "*)*)", "\n  a"}) {
      const std::string text = repeated(unit, many / 4) + repeated(ending, ending == "*)*)" ? many / 8 : 1);
      EXPECT_GE(count(R"(%token REST /#.*/; %token RE /\/[\/a]*\/\//; %token C '(*' nested '*)'; %token X /[\s\S]/;
                         %token DOC /<<(a)/ until /\n *\1/; %soft REST RE C DOC;)",
                      text),
                many / 2);
    }
  EXPECT_EQ(count("%token X '<' until /a.*b|a/;", repeated("<a", many)), many);
  EXPECT_EQ(count(R"(%token H /(a+):/ until /a*\1b/;)", repeated("a", many) + ":" + repeated("a", 3 * many) + "b"), 1U);
  EXPECT_TRUE(show("%token T /(ab)+c/;", repeated("ab", many)).starts_with("unterminated(abab"));
}

void compare_with_plain_lexer(const Case& lexicon, int inputs, std::mt19937& random) {
  const Grammar grammar = read_lexicon(lexicon.declarations);
  const TokenAutomaton automaton = automaton_of(grammar);
  for (; inputs != 0; --inputs) {
    const std::string text = random_input(lexicon, automaton, random);
    ASSERT_EQ(scan(automaton, text), cut_plainly(grammar, text))
        << lexicon.name << " on " << testing::PrintToString(text) << "\n"
        << lexicon.declarations.substr(0, 500);
  }
}

TEST(Scanner, AgreesWithAPlainLexerOnWrittenLexicons) {
  std::mt19937 random(1);
  for (const Case& lexicon : written_cases()) compare_with_plain_lexer(lexicon, 300, random);
}

TEST(Scanner, AgreesWithAPlainLexerOnRandomLexicons) {
  std::mt19937 random(1);
  for (unsigned seed = 1; seed <= 600 && !HasFailure(); ++seed) compare_with_plain_lexer(random_case(seed), 30, random);
}

TEST(Scanner, GivesWayOnlyToTheFallbacks) {
  std::mt19937 random(1);
  std::size_t seen = 0;
  for (unsigned seed = 1; seed <= 300; ++seed) {
    const Case lexicon = random_case(seed);
    const TokenAutomaton automaton = automaton_of(read_lexicon(lexicon.declarations));
    for (int round = 0; round != 200; ++round) {
      const std::string text = pick(random, lexicon.pieces) + pick(random, lexicon.pieces);
      detail::Scanner scanner(automaton.tables(), text);
      std::vector<TerminalId> earlier;
      for (detail::Index times = 0;; ++times) {
        const detail::Index token = scanner.give_way(scanner.rewind(), times).token;
        if (token == automaton.terminal_count + 1) break;
        for (const TerminalId soft : earlier) {
          const Fallbacks& known = automaton.fallbacks[soft];
          ASSERT_TRUE(token == detail::skipped ? known.skip : known.terminals.contains(TerminalId{token}))
              << lexicon.declarations << testing::PrintToString(text);
          ++seen;
        }
        earlier.push_back(TerminalId{token});
      }
    }
  }
  EXPECT_GT(seen, 500U);
}

} // namespace
} // namespace pdagen::tool::lexer_tests
