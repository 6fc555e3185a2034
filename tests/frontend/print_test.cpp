#include "frontend/print.hpp"
#include "frontend/textbook/builder.hpp"
#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace pdagen::tool {
namespace {

std::set<std::string> productions_of(const Grammar& grammar) {
  std::set<std::string> found{name_of(grammar, grammar.start)};
  for (const Rule& rule : grammar.rules) {
    found.insert(rule.name + ":");
    for (const Alternative& alternative : rule.alternatives)
      found.insert(rule.name + " -> " + names_of(grammar, alternative.symbols));
  }
  return found;
}

Grammar awkward_grammar(std::mt19937& random) {
  static const std::vector<std::string> names{"S", "E'", "E''",  "T_a",           "S_1",  "A_12", "A1",
                                              "A", "AB", "expr", "<noun phrase>", "<e'>", "T_+",  "e",
                                              "G", "P",  "Λ",    "if-stmt",       "eps",  "Ж"};
  static const std::vector<std::string> terminals{"a",       "b",      "1",
                                                  "2",       "e",      "A",
                                                  "S",       "ab",     "id",
                                                  "expr",    "ε",      "λ",
                                                  "epsilon", "|",      "||",
                                                  "->",      "→",      "::=",
                                                  ";",       ",",      ".",
                                                  "/",       "#",      "//",
                                                  "/*",      "*/",     "'",
                                                  "\"",      "'\"",    "\\",
                                                  "\\to",    "\to",    " ",
                                                  " a ",     "\n",     "(",
                                                  ")",       "{",      "}",
                                                  "<",       ">",      "<e'>",
                                                  "...",     "-",      "−",
                                                  "$",       "%",      "%start",
                                                  "’",       "`",      "₁",
                                                  "𝑆",       "\uFFFD", "\u00A0",
                                                  "_",       "0-9",    std::string(1, '\0')};
  const auto below = [&](std::size_t count) { return random() % count; };
  textbook::Builder builder;
  std::vector<RuleId> rules(1 + below(4));
  for (RuleId& rule : rules) rule = builder.rule(names[below(names.size())], {});
  for (std::size_t left = below(7); left > 0; --left) {
    Sequence symbols;
    for (std::size_t length = below(4); length > 0; --length)
      symbols.push_back(below(2) == 0 ? Symbol(rules[below(rules.size())])
                                      : builder.terminal(terminals[below(terminals.size())], {}));
    builder.add(rules[below(rules.size())], symbols, {});
  }
  return builder.finish(rules[below(rules.size())]);
}

TEST(PrintTextbook, QuotesOnlyWhatItMust) {
  for (const char* text :
       {"E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id\n", "S -> a S '|' | 'S' | \"'\"\n", "S -> a S ';' | b ';'\n",
        "S -> a S | 'e'\n", "%start S\n", "%start S\nA -> a B\nS -> A\n%nonterminal B\n"})
    EXPECT_EQ(print_textbook(grammar_of("g.cfg", text)), text);
}

TEST(PrintTextbook, AwkwardGrammarsReadBack) {
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    const Grammar grammar = awkward_grammar(random);
    const std::string text = print_textbook(grammar);
    ASSERT_NE(reading_of("g.cfg", text).rules, "fault") << text;
    ASSERT_EQ(productions_of(grammar_of("g.cfg", text)), productions_of(grammar)) << text;
    const std::string native = print_native(grammar).text;
    ASSERT_EQ(size_of(grammar_of("g.pdg", native)), size_of(grammar)) << native;
  }
}

TEST(PrintNative, GivesBackWhatWasRead) {
  const std::string text = R"(%header { #include <string> }
%namespace a::b;
%context <Env>;
%start list;

%pattern DIGIT /[0-9]/;
%token INDENT;
%skip /\s+/;
%token NUMBER /{DIGIT}+/;
%token LONG /\[(=*)\[/ until ']\1]' push TAG;

%mode TAG;
%skip '(*' nested '*)';
%token CLOSE '>' pop;

%left '+' 'or'i;
%right NEG;

?sum <int>
  : a=sum '+' b=sum -> add { return a + b; }
  | '-' a=sum %prec NEG { return -a; }
  | n=NUMBER
  ;

list : xs+=sum (',' xs+=sum)* ('or'i | LONG CLOSE)+ x=INDENT? ('a'+)? ('b' | %empty) _rest ;
counts : x='a'{4} (',' xs+=sum){2,5} ('a' | 'b'){2,} ('a'{0,3}){1} ('a'{2})* 'b'{0} ('a'?){0,1} %prec %none ;
_rest : '\n' none | %empty ;
%nonterminal none;
)";
  const PrintedGrammar printed = print_native(grammar_of("g.pdg", text));
  EXPECT_EQ(printed.text, text);
  EXPECT_FALSE(printed.dropped_actions);
}

TEST(PrintNative, KeepsTheDeclarationsOfTokens) {
  const std::string text = R"(%skip BREAK '\r';
%token NL /\n(?!\r)/;
%token DOC /<(\w+)/ until /\n *\1(\n|\z)/i;

%mode DEFAULT TAG;
%skip BLANK / +/;
%token NAME /[a-z]+/ push TAG;
%soft DOC 'match'i;
%indent NL IN OUT except '(' ')' '[' ')';

s : 'match'i NL IN DOC OUT ;
)";
  EXPECT_EQ(print_native(grammar_of("g.pdg", text)).text, text);
}

TEST(PrintNative, ChangedRulesLoseActionsAndEbnf) {
  Grammar grammar = grammar_of("g.pdg", "s <int> : x='a'* 'b'? { return 1; } ;");
  grammar.rules[RuleId{1}].alternatives.back() = {{TerminalId{1}}};
  const PrintedGrammar printed = print_native(grammar);
  EXPECT_EQ(printed.text, "s : _s_1 'b'? ;\n_s_1 : _s_1 'a' | 'b' ;\n");
  EXPECT_TRUE(printed.dropped_actions);
}

TEST(PrintNative, TextbookNamesBecomeIdentifiers) {
  const std::string text = print_native(grammar_of("g.cfg", "<a b> -> E' E_prime\nE' -> x\nE_prime -> y")).text;
  EXPECT_EQ(reading_of("g.pdg", text).rules, "a_b -> E_prime_2 E_prime; E_prime_2 -> 'x'; E_prime -> 'y'");
}

TEST(PrintJson, LeavesOutMarkers) {
  Grammar grammar = grammar_of("g.cfg", "S -> aS | ε");
  grammar.rules[grammar.start].alternatives.back().symbols.emplace_back(MarkerId{0});
  EXPECT_EQ(
      print_json(grammar),
      R"({"start":"S","nonterminals":["S"],"terminals":["'a'"],"rules":[{"lhs":"S","rhs":["'a'","S"]},{"lhs":"S","rhs":[]}]})");
}

TEST(PrintLatex, TextStaysText) {
  EXPECT_EQ(escape_latex("\\x{$&#%_}^~"), R"(\textbackslash{}x\{\$\&\#\%\_\}\textasciicircum{}\textasciitilde{})");
  EXPECT_EQ(escape_latex("é×Ж--"), R"(\'{e}\ensuremath{\times}{\scriptsize U+0416}-{}-)");
}

TEST(PrintLatex, ReadsBack) {
  const Grammar grammar =
      grammar_of("g.cfg", "E' -> A_12 + id | ε\nA_12 -> { <a b> } | '|' | expr\n<a b> -> × $\nexpr -> x");
  EXPECT_EQ(reading_of("g.tex", latex_document(print_latex(grammar))).rules, describe(grammar)) << print_latex(grammar);
}

TEST(SymbolPrinter, Styles) {
  const Grammar grammar = grammar_of("g.cfg", "S_1 -> a S_1 | ε");
  EXPECT_EQ(SymbolPrinter(grammar, Style::textbook).rule(grammar.start), "S_1 -> a S_1 | ε");
  EXPECT_EQ(SymbolPrinter(grammar, Style::native).rule(grammar.start), "S_1 : 'a' S_1 | %empty ;");
  EXPECT_EQ(SymbolPrinter(grammar, Style::latex).rule(grammar.start),
            R"(S_{1} \to \texttt{a}\;S_{1} \mid \varepsilon)");
}

} // namespace
} // namespace pdagen::tool
