// Bison and ANTLR grammars parse as they are, and the same after `import`.

#include "tests/sandbox/sandbox.hpp"

#include <random>

namespace pdagen::test {
namespace {

class Import : public Sandbox {
protected:
  /// The tree of each line without its quotes, or `no`.
  std::string trees(const std::string& grammar, const std::string& options = "") const {
    return output_of("pdagen parse " + grammar + " in.txt --lines --format sexpr " + options +
                     R"( >raw; [ $? -lt 2 ] && sed -e 's/"//g' -e '/^(/!s/.*/no/' raw)");
  }

  void check(const std::string& name, const std::string& grammar,
             std::initializer_list<std::pair<std::string, std::string>> cases) const {
    std::string inputs, expected;
    for (const auto& [input, tree] : cases) {
      inputs += input + "\n";
      expected += tree + "\n";
    }
    write(name, grammar);
    write("in.txt", inputs);
    output_of("pdagen import " + name + " -o imported.pdg");
    EXPECT_EQ(trees(name), expected);
    EXPECT_EQ(trees("imported.pdg"), expected);
  }
};

TEST_F(Import, BisonTapesAreTokenNames) {
  check("g.y", R"(%token N POW "**" a.b %nonassoc '<' %left '-' %precedence NEG %right "**"
                  %% e : e '<' e | e '-' e { $$ = $1 - $3; } | '-' e %prec NEG | e "**" e | N | N '\n' ;)",
        {{"N - N - N", "(e (e (e N) - (e N)) - (e N))"},
         {"'-' N POW N ** N", "(e '-' (e (e N) POW (e (e N) ** (e N))))"},
         {"N < N < N", "no"},
         {"N '\\n'", "(e N '\\\\n')"},
         {"M", "no"}});
  check("g.y", "%% s : '(' s ')' | %empty ;", {{"( '(' ) )", "(s ( (s '(' (s) )) ))"}});
  write("g.y", "%token a.b c-d %% s-1 : a.b c-d ;");
  EXPECT_EQ(output_of("pdagen parse g.y --text 'a.b c-d' --format sexpr"), "(s-1 \"a.b\" \"c-d\")\n");
  EXPECT_TRUE(contains(run("pdagen import g.y").err, "a.b is renamed a_b"));
}

TEST_F(Import, AbnfKeepsItsTreesAndBorrowsFromOtherFiles) {
  check("g.abnf", "pair = name \"=\" ( 1*DIGIT / name )\nname = 1*( ALPHA / %x30-39 )\n",
        {{"a1=12", "(pair (name a1) =12)"}, {"a=1b", "(pair (name a) = (name 1b))"}, {"a=", "no"}});
  write("list.abnf", "list = pair *( sign pair )\n");
  write("sign.abnf", "sign = %xE9\n");
  write("in.txt", "a=1\xE9z=2");
  EXPECT_EQ(output_of("pdagen parse list.abnf in.txt --with g.abnf --with sign.abnf --bytes --format none"), "");
  EXPECT_EQ(output_of("pdagen parse g.abnf --text ab=12 --format derivation"), "pair\n=> name =12\n=> ab =12\n");
  EXPECT_EQ(output_of("pdagen parse g.abnf --text ab=c --hide name"), "pair\n└─ \"ab=c\"\n");
}

TEST_F(Import, EarlierAlternativesBindTighter) {
  check("G.g4", R"(grammar G;
        e : e '!' | <assoc=right> e '^' e | '-' e | e '<' '<' e | e ('<' | '-') e | e '?' | '~' e
          | e 'in' e '&' e | e '&' e | 'n' ;)",
        {{"n^n^n!", "(e (e n) ^ (e (e n) ^ (e (e n) !)))"},
         {"-n^n-n", "(e (e - (e (e n) ^ (e n))) - (e n))"},
         {"n<n<<n<n", "(e (e (e n) < (e (e n) < < (e n))) < (e n))"},
         {"n-n?^n", "(e (e (e (e n) - (e n)) ?) ^ (e n))"},
         {"n^~n-n&n", "(e (e (e n) ^ (e ~ (e (e n) - (e n)))) & (e n))"},
         {"n&ninn&n", "(e (e n) & (e (e n) in (e n) & (e n)))"}});
  write("in.txt", "-n^n-n\n");
  EXPECT_EQ(trees("G.g4", "--form gnf"), trees("G.g4"));
}

TEST_F(Import, TheOrderOfAlternativesLosesNoSentence) {
  std::vector<std::string> inputs{""};
  for (std::size_t i = 0; inputs[i].size() < 6; ++i)
    for (const char letter : {'n', 'a', 'b'}) inputs.push_back(inputs[i] + letter);
  std::string lines;
  for (const std::string& input : inputs) lines += input + "\n";
  write("in.txt", lines);

  std::vector<std::string> alternatives{"e 'a' e", "e 'b' e %right", "e 'a' 'b' e", "e 'a'", "'a' e",     "'b' e",
                                        "e e",     "e 'b' e 'a' e",  "'b' e 'a'",   "'b' f", "e 'b' 'b'", "f 'b'",
                                        "e 'a'?"};
  std::mt19937 random(1);
  for (int round = 0; round < 20; ++round) {
    std::string rules = "s : e | e 'a' 'a' | 'b' 'b' e 'b' 'n' ; f : 'a' e | e 'n' ; e %ordered : 'n'";
    if (round % 2 == 0) rules.erase(5, rules.find(';') - 5);
    for (int i = 0; i < 4; ++i) rules += " | " + alternatives[random() % alternatives.size()];
    write("ordered.pdg", rules + " ;");
    output_of("sed -E 's/%(ordered|right)//g' ordered.pdg > plain.pdg");
    const auto verdicts = [&](const std::string& grammar) {
      return run("pdagen parse " + grammar + " in.txt --lines --format json | cut -c7 | tr -d '\\n'").out;
    };
    const std::string plain = verdicts("plain.pdg");
    ASSERT_EQ(plain.size(), inputs.size()) << rules;
    EXPECT_TRUE(verdicts("ordered.pdg") == plain) << rules;
  }
}

TEST_F(Import, EofMatchesOnlyAtTheEndAndAnyNumberOfTimes) {
  check("G.g4", "grammar G; s : t+ EOF ; t : 'a' eos | 'b' t eos | eos? 'c' ; eos : ';' | EOF ;",
        {{"a;a", "(s (t a (eos ;)) (t a (eos)))"},
         {"bba", "(s (t b (t b (t a (eos)) (eos)) (eos)))"},
         {"aa", "no"},
         {"ba;a", "no"},
         {"c", "(s (t c))"}});
  for (const char* form : {"gnf", "as-is"}) EXPECT_EQ(trees("G.g4", std::string("--form ") + form), trees("G.g4"));

  write("g.pdg", "s : ('a' | %end)* ;");
  const Ran endless = run("pdagen parse g.pdg --text a");
  EXPECT_EQ(endless.status, 2);
  EXPECT_TRUE(contains(endless.err, "g.pdg:1:12: error: a repetition or recursion can match the end of the input"));
  EXPECT_TRUE(
      contains(run("pdagen transform g.pdg cnf").err, "cannot keep a condition or a demand for the end of the input"));
}

TEST_F(Import, LazyLoopsEndAtTheirFirstChance) {
  check("G.g4", "grammar G; s : t* ; t : '<' .*? '>' | ~'<' ; A : 'a' ;",
        {{"<a><>>", "(s (t < a >) (t < >) (t >))"}, {"<<a", "no"}});
}

TEST_F(Import, LexerRulesCutAsInAntlr) {
  write("L.g4", R"(lexer grammar L; options { caseInsensitive = true; }
        IF : 'if' ; ID : [a-z]+ ; LATE : 'late' ; STOP : '.' (' ' | EOF) ; DOT : '.' ; BLANK : ' '* -> channel(HIDDEN) ;
        NOTE : '/*' (NOTE | .)*? '*/' -> skip ; PAIR : '<' PAIR? '>' ; OPEN : '[' -> more, pushMode(TEXT) ;
        mode TEXT; STRING : ']' -> popMode ; ANY : . -> more ;)");
  check(
      "P.g4",
      "parser grammar P; options { tokenVocab = L; } s : (k | STOP | DOT ID | ID | PAIR | STRING)* ; k : 'if' | LATE ;",
      {{"If late iffy", "(s (k If) late iffy)"},
       {".a. .", "(s . a .  .)"},
       {"a/* /* */ ] */<<>>", "(s a <<>>)"},
       {"[a [b]c", "(s [a [b] c)"},
       {"[a", "no"},
       {"<<>", "no"}});
}

TEST_F(Import, AnOpenerWithNoCloserIsTheTokenOfItsText) {
  for (const char* opener : {"OPEN)* ; OPEN : '{' ;", "'{')* ;", "ANY)* ; ANY : ~[a-z] ;"}) {
    const std::string rules = opener;
    const std::size_t end = rules.find(';') + 1;
    check("G.g4",
          "grammar G; s : (B | W | " + rules.substr(0, end) + "B : '{' (B | ~[{}])* '}' ; W : [a-z] ;" +
              rules.substr(end),
          {{"{a", "(s { a)"}, {"{a{b}}", "(s {a{b}})"}, {"{{a}", "(s { {a})"}});
  }
}

TEST_F(Import, LexerCommandsGiveAntlrsTypes) {
  check("G.g4", "grammar G; s : A* EOF ; A : 'a' ; Z : 'z' -> type(EOF) ;",
        {{"aza?", "(s a)"}, {"aa", "(s a a)"}, {"?z", "no"}});
  check("G.g4", "grammar G; s : 'x' A B ; A : 'a' ; C : 'c' -> type(3) ; B : 'b' ; D : 'dd' -> type(1) ;",
        {{"xac", "(s x a c)"}, {"ddab", "(s dd a b)"}, {"xcb", "no"}});
  check("G.g4", "grammar G; s : k | 'if' 'x' ; k : IF ; IF : ('if') ;", {{"if", "no"}, {"ifx", "(s if x)"}});
}

TEST_F(Import, BisonKeepsStringsAndCharactersApart) {
  for (const std::string declaration : {"", R"(%token PLUS "+")"})
    check("g.y", declaration + R"( %% s : '+' t ; t : "+" ;)", {{R"('+' "+")", R"((s '+' (t \+\)))"}, {"+ +", "no"}});
}

TEST_F(Import, PrecOfATokenWithNoLevelLeavesTheChoiceToShift) {
  check("g.y", "%token N %left '+' %% e : e '+' e %prec X | N ;", {{"N + N + N", "(e (e N) + (e (e N) + (e N)))"}});
}

TEST_F(Import, ACountHasOneTreeForEachNumberOfRoundsThatItAllows) {
  std::string lines;
  for (std::size_t rounds = 0; rounds <= 6; ++rounds) lines += std::string(rounds, 'a') + "\n";
  write("in.txt", lines);
  for (const auto& [rule, counts] : {std::pair("'a'{0}", "1000000"),
                                     {"'a'{3}", "0001000"},
                                     {"'a'{2,4}", "0011100"},
                                     {"'a'{2,}", "0011111"},
                                     {"('a'{2}){0,2}", "1010100"},
                                     {"'a'{0,1000}", "1111111"},
                                     {"'a'{1,2} | 'a'{4,5}", "0110110"}}) {
    write("g.pdg", std::string("s : ") + rule + " ;");
    EXPECT_EQ(run("pdagen import g.pdg -o i.pdg && pdagen parse i.pdg in.txt --lines --count | tr -d '\\n'").out,
              counts)
        << rule;
  }
}

TEST_F(Import, LazyRecursionInsideAnotherTokenStaysSmall) {
  check("G.g4",
        "grammar G; s : A* ; A : '!' (C | D) ; fragment C : '/*' (C | .)*? '*/' ; fragment D : '{' (D | E | .)*? '}' ;"
        "fragment E : '{+' (D | .)*? '}' ;",
        {{"!/*a/*b*/c*/!{{+}}", "(s !/*a/*b*/c*/ !{{+}})"}});
}

TEST_F(Import, EveryFileReadIsInTheDepfileAndSafeFromOverwriting) {
  write("in/P.g4", "parser grammar P; options { tokenVocab = L; } s : N ;");
  write("in/L.g4", "lexer grammar L; import Digits; N : D+ ;");
  write("in/Digits.g4", "lexer grammar Digits; fragment D : [0-9] ;");
  output_of("pdagen generate in/P.g4 -o out --depfile p.d");
  for (const char* file : {"/in/P.g4 ", "/in/L.g4 ", "/in/Digits.g4\n"}) EXPECT_TRUE(contains(read("p.d"), file));
  EXPECT_EQ(run("pdagen import in/P.g4 -o in/L.g4").status, 2);
  EXPECT_TRUE(contains(read("in/L.g4"), "lexer grammar"));
}

TEST_F(Import, TakesTextbookNotation) { check("g.cfg", "S -> aSb | c", {{"a c b", "(S a (S c) b)"}, {"ac", "no"}}); }

} // namespace
} // namespace pdagen::test
