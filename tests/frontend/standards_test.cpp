#include "frontend/print.hpp"
#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

/// The grammar in native notation on one line, with no directives.
Reading imported(const std::string& file_name, std::string_view text, const ReadOptions& options = {}) {
  Reading reading = reading_of(file_name, text, options);
  if (reading.rules == "fault" || reading.rules == "limit") return reading;
  Diagnostics ignored;
  const std::string printed = print_native(read_grammar(file_name, text, options, ignored)).text;
  EXPECT_EQ(print_native(grammar_of("g.pdg", printed)).text, printed);
  reading.rules.clear();
  for (std::size_t at = 0; at != printed.size(); at = printed.find('\n', at) + 1) {
    const std::string line = printed.substr(at, printed.find('\n', at) - at);
    if (line.empty() || (line.starts_with('%') && !line.starts_with("%nonterminal"))) continue;
    reading.rules += (reading.rules.empty() ? "" : " ") + line.substr(line.find_first_not_of(' '));
  }
  return reading;
}

void check_imports(const std::string& file_name, std::initializer_list<ReadingCase> cases,
                   const ReadOptions& options = {}) {
  for (const ReadingCase& each : cases) EXPECT_EQ(mismatch(imported(file_name, each.text, options), each), "");
}

TEST(Abnf, ReadsEachElement) {
  check_imports(
      "g.abnf",
      {
          {R"(s = "ab" %s"Cd" %i"e1" "" "+")", "s : 'ab'i 'Cd' 'e1'i '+' ;"},
          {"s = %x41 %d66.67 %b1000100 %x30-39 %X4a", "s : 'A' 'BC' 'D' /[0-9]/ 'J' ;"},
          {"s = %x80-FFFFFFFF", R"(s : /[\x80-\u{D7FF}\u{E000}-\u{10FFFF}]/ ;)"},
          {"s = *a 1*a 2a *1a 2*3a 2*a 1a 0a [a]\na = %x61", "s : a* a+ a{2} a? a{2,3} a{2,} a a? ; a : 'a' ;"},
          {"S = a ( \"1\" / A ) ; a comment\na = \"2\"\nA =/ \"3\"", "S : a ('1' | a) ; a : '2' | '3' ;"},
          {"s = 1#\"0\"\nOWS = *\" \"", "s : ('0' (OWS ',' OWS '0')*) ; OWS : ' '* ;"},
          {"s = digit CRLF", R"(s : _DIGIT _CRLF ; _CRLF : '\r\n' ; _DIGIT : /[0-9]/ ;)"},
          {"s = digit\nDigit = \"0\"", "s : Digit ; Digit : '0' ;"},
          {"s = \"1\"\ns = \"1\" ; again", "s : '1' ;"},
      });
}

TEST(Abnf, NamesMistakes) {
  check_imports("g.abnf", {
                              {"s = \"a\" <see\n  section 3>", "fault", "1:9: error: <see section 3> is prose"},
                              {"s = itme\nitem = \"a\"", "fault", "no rule 'itme'; did you mean 'item'?"},
                              {"s = \"1\"\nS = \"2\"", "fault", "2:1: error: the rule 'S' is defined twice"},
                              {"s =/ \"1\"", "s : '1' ;", "no rule 's' for '=/' to add to"},
                              {"s = \"a\" | \"b\"", "fault", "'/' stands between alternatives"},
                              {"s = 'a'", "fault", "straight double quotes"},
                              {"s = ( \"a\"", "fault", "1:5: error: this '(' is never closed"},
                              {"s = \"a", "fault", "not closed on its line"},
                              {"s = \"a\" /", "fault", "found the end of the rule"},
                              {"s = %x39-30", "fault", "runs backwards"},
                              {"s = %xG", "fault", "a value is written"},
                              {"s = %x110000", "fault", "not the number of a character"},
                              {"s = %xD800", "fault", "no character of a text"},
                              {"s = 3*2\"a\"", "fault", "larger than the second"},
                              {"s = 99999999999\"a\"", "limit", "repetition count"},
                              {"S -> a S b", "fault", "no rules"},
                          });
  check_imports("g.abnf", {{"s = %x80-FF", R"(s : /[\x80-\xFF]/ ;)"}, {"s = %x100", "fault", "above 255"}},
                {.bytes = true});
}

TEST(Abnf, AllowsWhatNoParseCanMeet) {
  const std::string_view text = "s = \"1\" 0<prose> 0none\nt = <prose> / none";
  check_imports("g.abnf", {{text, "s : '1' ; t : _nothing | _nothing ; %nonterminal _nothing;"}});
  check_imports("g.abnf", {{text, "fault", "no rule 'none'"}}, {.start = "T"});
}

TEST(Abnf, PassesOverThePagesOfAnRfc) {
  check_imports("g.abnf",
                {
                    {"Appendix B.  The Rules\n\n   s = \"1\"\n\nDoe & O'Neil    Informational    [Page 7]\n\f\n"
                     "RFC 9999   A \"Title   May 2030\n\n       t\n   / \"2\"\n\n2.1.  More\n\n    t = \"3\"\n",
                     "s : '1' t | '2' ; t : '3' ;"},
                    {"   s = t\n\n   The rule t is\n   short.\n\n   t = \"3\"", "s : t ; t : '3' ;",
                     "3:4: warning: this line is passed over as text, with 1 more"},
                });
}

TEST(Abnf, BorrowsFromOtherFiles) {
  const ReadOptions options{
      .with = {{"b.abnf", "host = part\npart = \"2\"\nport = \"3\"\nunused = <x>\nkind = \"4\""}}};
  check_imports("a.abnf",
                {
                    {"s = port", "s : port ; port : '3' ;"},
                    {"s = host part\npart = \"1\"", "s : host part ; part : '1' ; host : part_2 ; part_2 : '2' ;"},
                    {"Host = name port\nname = <host, see [B], Section 1>\nport = <see B>",
                     "Host : name port ; name : host ; host : part ; part : '2' ; port : '3' ;"},
                    {"s = kind\nkind =/ \"5\"", "s : kind ; kind : '4' | '5' ;"},
                    {"s = unused", "fault", "<x> is prose"},
                },
                options);
  EXPECT_EQ(reading_of("g.pdg", "s : 'a' ;", options).rules, "fault");
}

TEST(Ebnf, ReadsWirths) {
  check_imports("g.ebnf", {
                              {R"(s = ["a" | b] {"," s} ("c" | 'd').)", "s : ('a' | 'b')? (',' s)* ('c' | 'd') ;"},
                              {"s = \"\"\" `\\` \"0\" … \"2\" .", R"(s : '"' '\\' ('0' | '1' | '2') ;)"},
                              {"s = t {t} .\nt = /* any letter */ .", "s : 't' 't'* ;", "only a comment defines t"},
                              {"s = [t] t\nt = \u201Ca\u201D | ε", "s : t? t ; t : 'a' | %empty ;"},
                              {"s ::= `a' [t] `'`\n#remark\nt ::= `b'", R"(s : 'a' t? '\'' ; t : 'b' ;)"},
                              {"<t> ::= x {(* | /) x}", "t : 'x' (('*' | '/') 'x')* ;"},
                              {"s = {'t'} . Chapter 2", "fault", "what follows is no rule"},
                              {"s ::= [t \"x\"] t+\nt ::= \"y\"", "s : (t 'x')? t+ ; t : 'y' ;"},
                              {"<s> ::= if ( <a b> ) { ; <s> } [ <= ]\n<a b> ::= x",
                               "s : 'if' '(' a_b ')' (';' s)* '<='? ; a_b : 'x' ;"},
                          });
}

TEST(Ebnf, ReadsIsos) {
  check_imports(
      "g.ebnf",
      {
          {"(* a (* nested *) comment *) a b = 2 * ab, end of file | ;", "a_b : a_b{2} 'end of file' | %empty ;"},
          {"s = (/ 'a' /), (: 'b' :) / {'c'}- ! 'd'. s = 'e'.", "s : 'a'? 'b'* | 'c'+ | 'd' | 'e' ;"},
          {"s = d - '1'; d = '0' | '1' | 'two';", "s : ('0' | 'two') ; d : '0' | '1' | 'two' ;"},
          {"s = 'a', ? any letter ?;", "fault", "? any letter ? is prose"},
          {"s = 'a' (* ;", "fault", "never closed"},
          {"s = ['a';\nt = 'b';", "fault", "1:5: error: this '[' is never closed"},
      });
}

TEST(Ebnf, ReadsW3cs) {
  check_imports("g.ebnf",
                {
                    {"[1] s ::= 'a' t? [ WFC: Some Rule ]\n | #x41+ /* c */\n[2a] t ::= [^<&\"] [-'a-c#x30]",
                     R"(s : 'a' t? | 'A'+ ; t : /[^"&<]/ /['\-0a-c]/ ;)"},
                    {"s ::= ('\\' [\\n])* t ::= [01]", R"(s : ('\\' /[\\n]/)* ; t : /[01]/ ;)"},
                    {"s ::= c - [b-y]\nc ::= [a-z]", "s : /[az]/ ; c : /[a-z]/ ;"},
                    {"s ::= Name+ '!'", "fault", "no rule 'Name'"},
                    {"s ::= t - 'a'\nt ::= '(' t? ')'", "fault", "cannot be honoured: the rule t uses itself"},
                    {"s ::= 'a' - [a-z]", "fault", "it leaves nothing"},
                });
  check_imports("g.ebnf", {{"s ::= Name+ '!'", "s : 'Name'+ '!' ;"}}, {.symbols = "words"});
}

TEST(Ebnf, WithNoOperatorIsTextbookNotation) {
  for (const char* text :
       {"S -> aSb | ε", "<s> ::= <s> \"x\" | y", "E ::= E + T | T\nT ::= ( E ) | id", "s ::= 'a' s | 'b'"})
    EXPECT_EQ(reading_of("g.ebnf", text).rules, reading_of("g.cfg", text).rules) << text;
  EXPECT_NE(reading_of("g.txt", "s = \"a\" { \",\" \"a\" } .").messages.find("--notation ebnf"), std::string::npos);
}

TEST(Characters, ClassesAndStringsShareTerminals) {
  EXPECT_EQ(reading_of("g.pdg", "s : /[a-f]/ 'ab' ;").rules,
            "s -> /[a-f]/ 'ab'; /[a-f]/ -> 'a' | 'b' | /[c-f]/; 'ab' -> 'a' 'b'");
  check_imports("g.pdg", {
                             {"%characters; s : 'ab' 'c' | 'a' 'bc' ;", "s : 'ab' 'c' | 'a' 'bc' ;"},
                             {"s : !/[ab]/ /[a-c]/ 'a' ;", "s : !('a' | 'b') /[a-c]/ 'a' ;"},
                             {"s : x=/[ab]/ 'a' ;", "s : (x='a' | x='b') 'a' ;"},
                             {"s : x='ab' /[ab]/ ;", "fault", "only one character, and not 'ab'"},
                             {"s : /[ab]+/ ;", "fault", "one class of characters"},
                             {"%characters; %skip / /; s : 'a' ;", "fault", "cannot declare tokens"},
                         });
}

TEST(Characters, RulesCanBeHidden) {
  const std::string_view text = "s = a b\na = \"1\"\nb = \"2\"";
  check_imports("g.abnf", {{text, "s : _a b ; _a : '1' ; b : '2' ;"}}, {.hide = {"A"}});
  check_imports("g.abnf", {{text, "s : a _b ; a : '1' ; _b : '2' ;"}}, {.keep = {"a"}});
  check_imports("g.abnf", {{text, "fault", "--hide: the grammar has no rule 'c'"}}, {.hide = {"c"}});
}

} // namespace
} // namespace pdagen::tool
