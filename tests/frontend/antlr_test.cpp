#include "frontend/print.hpp"
#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

#include <map>

namespace pdagen::tool {
namespace {

using Files = std::map<std::string, std::string>;

ReadOptions beside(Files files) {
  return {.other_file = [files = std::move(files)](const std::string& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  }};
}

/// Each text follows a first line `grammar G;`.
void check_antlr(std::initializer_list<ReadingCase> cases, const Files& files = {}) {
  for (const ReadingCase& each : cases)
    EXPECT_EQ(mismatch(reading_of("in/G.g4", "grammar G;\n" + std::string(each.text), beside(files)), each), "");
}

/// Each text must import with these lines in a row, and what it imports as must print the same again.
void check_import(std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& [text, lines] : cases) {
    const std::string native = print_native(grammar_of("G.g4", "grammar G; " + text)).text;
    EXPECT_NE(native.find(lines), std::string::npos) << text << "\nwas imported as\n" << native;
    EXPECT_EQ(print_native(grammar_of("g.pdg", native)).text, native);
  }
}

TEST(Antlr, ImportsParserRules) {
  check_import({
      {"s : ('a' | B)+ t? EOF ; t : | 'b' t ; B : 'b' ;", "s : ('a' | B)+ t? ;\nt : %empty | B t ;\n"},
      {"s : e EOF ; e : <assoc=right> e '^' e # Pow | '-' e # Neg | 'n' # N ;",
       "e\n  : e '^' e %right -> Pow\n  | '-' e -> Neg\n  | 'n' -> N\n  ;\n"},
      {"s : s ',' 'a' | 'a' ;", "s : s ',' 'a' | 'a' ;\n"},
      {"s : 'a' (';' | EOF) EOF? t ; t : 'b' EOF ;", "s : 'a' (';' | %end) (%end)? t ;\nt : 'b' %end ;\n"},
      {"s : . ~(A | 'c') ; A : 'a' ; B : 'b' ; W : ' ' -> skip ;", "_any : A | B | 'c' ;\n_any_but_2 : B ;\n"},
      {"s : 'a' B+? 'c' ; B : 'b' ;", "s : 'a' _s_lazy_1 'c' ;\n_s_lazy_1 : B (%empty | _s_lazy_1) ;\n"},
      {"s : 'a'?? 'b' ;", "%ordered;\n"},
      {"s : A B ;", "%token A;\n%token B;\n"},
      {"options { caseInsensitive = true; } s : 'if' '+' ;", "s : 'if'i '+' ;\n"},
  });
}

TEST(Antlr, ImportsLexerRules) {
  check_import({
      {"s : N ; N : D+ ('.' D*)? ; fragment D : '0'..'9' ;", "%pattern D /[0-9]/;\n%token N /{D}+(\\.{D}*)?/;\n"},
      {R"(s : A ; A : ~('"' | [\]\-^\b]) .*? '/\'' [a-] ;)", R"(%token A /[^\x08"\-\]\^][\s\S]*?\/'[\-a]/;)"},
      {R"(s : A ; A : '\u00e9\u{1F600}\uD83D\uDE00' ;)", "%token A 'é😀😀';"},
      {R"(s : A ; A : 'a' | [\uD800-\uDBFF] '\uDC00' ;)", "%token A /a/;"},
      {R"(s : A ; A : [\p{Greek}\P{InBasic_Latin}] ;)", R"(%token A /[\p{Greek}\P{Block=Basic_Latin}]/;)"},
      {"s : A ; A : '#' ('\\n' | EOF) ;", "%token A /#(\\n|\\z)/;"},
      {"s : A ; A : 'a'? F ; fragment F : 'b'* ;", "%token A /a{F}|{F_nonempty}/;"},
      {"s : 'do' 'if' ; DO : 'do' ; ID : [a-z]+ ; IF : 'if' ;",
       "%token DO 'do';\n%token ID /[a-z]+/;\n%token IF /if/;"},
      {"options { caseInsensitive = true; } s : A B ; A : 'a'+ ; B : 'b' C ;"
       "fragment C options { caseInsensitive = false; } : 'c' ;",
       "%token A /a+/i;\n%token B /[Bb]{C}/;"},
      {"s : A E ; A : 'a' -> mode(M) ; mode M; E : '\\n' ; X : -> Skip, mode(DEFAULT_MODE) ;",
       "%mode M;\n%token E '\\n';\n%token A /a/ set DEFAULT set M;\n"},
      {"tokens { T } s : T ; A : '<' -> more, pushMode(M) ; B : ' ' -> channel(HIDDEN) | '!' -> channel(0) ;"
       "mode M; C : '>' -> type(T), popMode ; D : '=' -> skip, mode(DEFAULT_MODE) ;",
       "%more '<' push M;\n%skip / /;\n%token B /!/;\n\n%mode M;\n%token T '>' pop;\n%skip '=' set DEFAULT;\n"},
  });
}

TEST(Antlr, CodeIsInAnyLanguage) {
  for (const char* code : {"{t = ''}", "{ \\} }", "{ \"}\n\" '\n}' }", "{ R\"(\" }", "{ 1'}' }", "{ /* ' */ // \\\n }",
                           "{ '\\'}' }", "{ \"\xE9\" [ }"})
    check_antlr(
        {{std::string("s : 'a' ") + code + " 'b' " + code + " 'c' ;", "s -> 'a' 'b' 'c'", "this action is dropped"}});
  check_antlr({{"s[a = '', b = \"\n]\", c = 1 // 2] : 'a' ;", "s -> 'a'", "arguments"},
               {"s : { '}' ;", "fault", "2:5: error: this '{' is never closed"}});
}

TEST(Antlr, OnlyABareLiteralIsAnAlias) {
  for (const char* rule : {"'if' {}", "'if' {}?", "'if' -> channel(0)", "'if' -> type(IF)"})
    EXPECT_EQ(reading_of("G.g4", std::string("grammar G; s : 'if' ; IF : ") + rule + ";").rules, "s -> IF") << rule;
  for (const char* rule : {"('if')", "{} 'if'", "'if' {} {}", "'if' {} -> channel(0)", "'if' -> type(IF), channel(0)"})
    EXPECT_EQ(reading_of("G.g4", std::string("grammar G; s : 'if' ; IF : ") + rule + ";").rules, "s -> 'if'") << rule;
  check_antlr({{"s : 'b' | A ; A : 'a' ; B : 'b' -> type(A) ;", "s -> B | A; B ->", "B never matches here"}});
}

TEST(Antlr, NumbersInCommandsCountAsInAntlr) {
  const ReadOptions lexer = beside({{"L.g4", "lexer grammar L; tokens { T } fragment F : 'f' ; A : 'a' -> type(1) ;"
                                             "B : 'b' -> pushMode(2) ; mode M; C : 'c'+ -> type(2), mode(0) ;"
                                             "mode N; D : 'd' -> mode(1), channel(00) ;"}});
  Diagnostics diagnostics;
  const std::string native =
      print_native(read_grammar("P.g4", "parser grammar P; options { tokenVocab = L; } s : T ;", lexer, diagnostics))
          .text;
  EXPECT_EQ(native, "%ordered;\n\n%token T 'a';\n%token B 'b' push N;\n\n%mode M;\n%token B /c+/ set DEFAULT;\n\n"
                    "%mode N;\n%token D 'd' set M;\n\ns : T ;\n");
  check_antlr({{"s : A ; A : 'a' -> pushMode(1) ;", "fault", "2:29: error: there is no mode 1"}});
}

TEST(Antlr, IgnoresCaseByTheEndsOfRanges) {
  const std::string rules = "options { caseInsensitive = true; } s : A ; A : ";
  check_import({
      {rules + "~[a-z_] ;", "%token A /[^_a-z]/i;"},
      {rules + R"(~[\u0100-\uFFFF] 'k' ;)", R"(%token A /[^Ā-\u{D7FF}\u{E000}-\u{FFFF}][Kk]/;)"},
      {rules + "~('X'..'b' | 'é') ;", "%token A /[^X-bÉé]/;"},
      {rules + R"([\p{Lu}x] ;)", R"(%token A /[Xx\p{Lu}]/;)"},
  });
}

TEST(Antlr, KnowsItsOwnAndEmptyProperties) {
  check_import({
      {R"(s : A ; A : [\p{EP}\P{Control}] ;)", R"(%token A /[\p{Extended_Pictographic}\P{C}]/;)"},
      {R"(s : A ; A : [\p{Cs}a] ~[\p{Cs}] | [\p{InHigh_Surrogates}] | ~[\P{Cs}] ;)", R"(%token A /[a][\s\S]/;)"},
  });
}

TEST(Antlr, ImportsRecursiveLexerRules) {
  check_import({
      {"s : A ; A : '(*' (A | .)*? '*)' ;", "%token A '(*' nested '*)';"},
      {"s : A ; A : B | '#' ; fragment B : '{' (~[{}] | B)* '}' ;", "%token A '{' nested '}';\n%token A /#/;"},
      {"s : A ; A : 'a' A? ;", "%token A /a*a/;"},
      {"s : A ; A : 'x' | '-' A ;", "%token A /-*x/;"},
      {"s : A ; A : '<' A '>' | 'x' ;", "%pattern A_8 /x/;\n%pattern A_7 /<{A_8}>|x/;"},
      {"s : A ; A : '/*' (A | .)*? '*/' ; OP : [/*]+ ;", "%token A /\\/\\*({A_1}|"},
  });
}

TEST(Antlr, NamesWhatItDrops) {
  check_antlr({
      {"@parser::members { \"}\" }\ns @init {} : {a} 'a' {b} ;\ncatch [E e] {} finally {}", "s -> 'a'",
       "2:18: warning: this action is dropped (likewise 5 more, on lines 3, 4)"},
      {"s : {p()}?<fail='no'> 'a' ;", "s -> 'a'", "2:5: warning: this predicate is dropped"},
      {"s[int a[]] returns [int b] locals [int c] : s[\"]\"] 'a' | ;", "s -> s 'a' | ε", "note: arguments, results"},
      {"options { superClass = a.B; } s : ;", "s -> ε", "the base class is dropped"},
      {"s : s '^'<assoc=right> s | ;", "s -> s '^' s | ε", "<assoc> counts only at the beginning"},
      {"s : 'a'?? ;", "s -> _s_1; _s_1 -> ε | 'a'", ""},
      {"s : W | ; W : ' ' -> skip ;", "s -> W | ε; W ->", "W never matches here, since the lexer does not pass it on"},
      {"s : NAMES | ; NAME : 'a' ;", "s -> NAMES | ε; NAMES ->", "did you mean 'NAME'?"},
      {"s : A ; A : '<' A '>' | 'x' ;", "s -> A",
       "2:9: warning: this recursive lexer rule is written out to a depth of 8"},
      {"s : '/' A ; A : '/*' (A | .)*? '*/' ;", "s -> '/' A", "2:13: note: an opener of this rule with no closer"},
      {"s : ; A : -> popMode ;", "s -> ε", "a token is never empty"},
      {"a : 'a' ; tokens : a EOF ;", "tokens -> a; a -> 'a'", "2:11: note: starting from tokens"},
  });
}

TEST(Antlr, BringsInOtherFiles) {
  const Files files{
      {"in/L.g4", "lexer grammar L; import Letters; X : 'x' ;"},
      {"in/Letters.g4", "lexer grammar Letters; import L; X : 'no' ; Y : 'y' ;"},
      {"in/A.g4", "parser grammar A; import C; s : 'lost' ; a : 'a' ;"},
      {"in/B.g4", "parser grammar B; c : 'b' ;"},
      {"in/C.g4", "parser grammar C; c : 'c' ;"},
      {"in/Bad.g4", "lexer grammar Bad;\n\nA : ( ;"},
  };
  check_antlr(
      {
          {"options { tokenVocab = L; } s : 'x' 'y' ;", "s -> X Y"},
          {"import A, Other = B; s : a c ;", "s -> a c; a -> 'a'; c -> 'c'"},
          {"import Missing; s : ;", "fault", "2:8: error: there is no file in/Missing.g4"},
          {"options { tokenVocab = Bad; } s : ;", "fault", "3:5: error: this '(' is never closed"},
      },
      files);
  EXPECT_EQ(
      reading_of("P.g4", "parser grammar XParser; s : 'x' ;", beside({{"XLexer.g4", "lexer grammar X; X : 'x' ;"}}))
          .rules,
      "s -> X");
}

TEST(Antlr, ReportsFaults) {
  check_antlr({
      {"", "fault", "the grammar has no parser rules"},
      {"s : a\na : ;", "fault", "3:3: error: the rule 's' needs a ';'"},
      {"s : lst ; list : ;", "fault", "did you mean 'list'?"},
      {"s : ; s : ;", "fault", "defined twice"},
      {"s : A ; A : DIGT ; DIGIT : [0-9] ;", "fault", "2:13: error: there is no lexer rule 'DIGT'; did you mean"},
      {"s : A ; A : [z-a] ;", "fault", "this range is empty"},
      {"s : A ; A : [a ;", "fault", "this '[' is not closed"},
      {"s : A ; A : 'ab'..'c' ;", "fault", "from one character up to another"},
      {"s : A ; A : '\\d' ;", "fault", "this is not an escape"},
      {"s : A ; A : [\\p{Greak}] ;", "fault", "did you mean 'Greek'?"},
      {"s : A ; A : ~'ab' ;", "fault", "only sets and single characters"},
      {"s : ~s ;", "fault", "takes only tokens"},
      {"s : A ; A : 'a' -> skp ;", "fault", "did you mean 'skip'?"},
      {"s : A ; A : 'a' -> pushMode ;", "fault", "pushMode takes an argument"},
      {"s : A ; A : 'a' -> pushMode(M) ;", "fault", "there is no mode 'M'"},
      {"s : '' ;", "fault", "cannot be empty"},
  });
  EXPECT_NE(reading_of("L.g4", "lexer grammar L; A : 'a' ;").messages.find("give the parser grammar"),
            std::string::npos);
  EXPECT_NE(reading_of("G.g4", "s : ;").messages.find("expected 'grammar NAME;'"), std::string::npos);
}

TEST(Antlr, StopsAtLimits) {
  std::string chain = "s : A0 ;", doubling = chain;
  for (int i = 0; i < 5000; ++i) chain += "A" + std::to_string(i) + " : 'a' A" + std::to_string(i + 1) + " ;";
  for (int i = 0; i < 40; ++i) {
    const std::string next = " A" + std::to_string(i + 1);
    doubling.append("A").append(std::to_string(i)).append(" :").append(next).append(next).append(" ;");
  }
  check_antlr({
      {"s : " + std::string(5000, '('), "limit", "nest more than 200 deep"},
      {chain + "A5000 : 'a' ;", "limit", "nest more than 200 deep"},
      {doubling + "A40 : 'a' ;", "limit", "2:9: error: with their names expanded"},
  });
}

} // namespace
} // namespace pdagen::tool
