#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

constexpr std::string_view nested = "S -> 'a' S 'b' | A; A -> 'c' A | ε";
constexpr std::string_view primed = "E -> T E'; E' -> '+' T E' | ε; T -> '(' E ')' | 'id'";

std::string replaced(std::string_view text, char from, std::string_view to) {
  std::string result;
  for (const char c : text) result += c == from ? to : std::string_view(&c, 1);
  return result;
}

/// Each case must hold however its file was saved.
void check_textbook(std::initializer_list<ReadingCase> cases, const ReadOptions& options = {}) {
  for (const ReadingCase& each : cases) {
    if (const std::string fault = mismatch(reading_of("g.cfg", each.text, options), each); !fault.empty()) {
      ADD_FAILURE() << fault;
      continue;
    }
    const std::string windows = "\uFEFF" + replaced(each.text, '\n', "\r\n") + "\r\n";
    for (const std::string& saved :
         {windows, utf16(windows, true), utf16(windows, false), replaced(each.text, '\n', "\r"),
          "\n\n" + replaced(each.text, '\n', "  \n\n") + "\n\n"})
      EXPECT_EQ(reading_of("g.cfg", saved, options).rules, each.rules) << each.text;
  }
}

TEST(Textbook, ArrowsAndBars) {
  check_textbook({
      {"S -> aSb | A\nA -> cA | ε", nested},
      {"S→aSb|A\nA→cA|λ", nested},
      {"S --> a S b | A\nA --> c A | epsilon", nested},
      {"S => aSb | A\nA => cA | eps", nested},
      {"S ⟶ aSb ∣ A\nA ⟶ cA ∣ ϵ", nested},
      {"S −→ aSb │ A\nA –> cA ｜ ɛ", nested},
      {"S - > aSb | A\nA ⇒ cA | Epsilon", nested},
      {"S \uF0AE aSb \uF07C A\nA \uF0E0 cA | \uF065", nested},
      {"S ® aSb | A\nA ® cA | ε", nested},
      {"S à aSb | A\nA à cA | ε", nested},
      {"S 🡪 aSb | A\nA ➔ cA | ε", nested},
      {"S ::= aSb | A\nA ::= cA | ε", nested},
      {"S := aSb | A\nA := cA | ε", nested},
      {"S = aSb | A\nA = cA | ε", nested},
      {"S: aSb | A\nA: cA | ε", nested},
      {"S=aSb|A; A=cA|ε", nested},
      {"S -&gt; aSb | A\nA &rarr; cA | &epsilon;", nested},
      {"Ｓ－＞ａＳｂ｜Ａ\nＡ→ｃＡ｜ε", nested},
      {"𝑆 → 𝑎𝑆𝑏 | 𝐴\n𝐴 → 𝑐𝐴 | 𝜀", nested},
      {"S\t->\taSb\u00A0|\u00A0A\u200B\nA\t->\tcA | Λ", nested},
      {"S -> aSb / A\nA -> cA / ε", nested, "warning: '/' is read as |"},
      {"E -> E/T\nE -> E*T\nT -> n", "E -> E '/' T | E '*' T; T -> 'n'"},
      {"T ::= T -> T | o", "T -> T '->' T | 'o'"},
      {"type : type -> type | int", "type -> type '->' type | 'int'"},
      {"F -> ( F -> F ) | p", "F -> '(' F '->' F ')' | 'p'", "warning: this arrow is read as a terminal"},
      {"E -> E || E | t", "E -> E '||' E | 't'", "note: this is read as the terminal '||'"},
      {"S -> aSb | A\nA = cA | ε", "fault", "2:1: error: this rule has no arrow"},
  });
}

TEST(Textbook, EmptyString) {
  check_textbook({
      {"S -> aSb\nS -> A\nA -> cA\nA -> lambda", nested},
      {"S -> aSb\n   | A\nA -> cA\n   |", nested},
      {"S -> aSb | A\nA -> cA | \\epsilon", nested},
      {"S -> aSb | A\nA -> cA | ''", nested},
      {"S -> aSb | A\nA -> cA | %empty", nested},
      {"S -> aεSb | A\nA -> cA\nA ->", nested, "1:7: warning: this ε stands among other symbols"},
      {"S -> aSb | A\nA -> cA | ε (empty)", nested, "skipped as a comment"},
      {"S -> aSb | A\nA -> cA | ∈", nested, "note: '∈' is read as the empty string"},
      {"S -> aSb | A\nA -> cA | Є", nested, "read as the empty string"},
      {"S -> aSb | A\nA -> cA | <empty>", nested, "read as the empty string"},
      {"S -> aSb | A\nA -> cA | /* empty */", nested, "skipped as a comment"},
      {"S -> aS | e", "S -> 'a' S | 'e'",
       "1:11: warning: 'e' is read as a terminal; if it means the empty string, pass --epsilon"},
      {"S -> aS | &", "S -> 'a' S | '&'", "--epsilon"},
      {"S -> aS | @", "S -> 'a' S | '@'", "--epsilon"},
      {"S -> aS | #", "S -> 'a' S | '#'", "--epsilon"},
      {"S -> aS | E", "S -> 'a' S | E; E ->", "--epsilon E"},
      {"S -> aS | 'e' | 'ε'", "S -> 'a' S | 'e' | 'ε'", "in quotes, ε is a terminal"},
      {"value -> true | false | null", "value -> 'true' | 'false' | 'null'"},
      {"T -> λ x . T | x", "T -> 'λ' 'x' '.' T | 'x'"},
  });
  check_textbook({{"S -> eS | e", "S -> 'e' S | ε"}}, {.epsilon = "e"});
}

TEST(Textbook, NamesAndQuotes) {
  check_textbook({
      {"<start> ::= \"a\" <start> \"b\" | <the rest>\n<the rest> ::= \"c\" <the rest> | \"\"",
       "<start> -> 'a' <start> 'b' | <the rest>; <the rest> -> 'c' <the rest> | ε"},
      {"⟨s⟩ → a⟨s⟩b | ⟨a b⟩\n⟨a b⟩ → A", "<s> -> 'a' <s> 'b' | <a b>; <a b> -> 'A'"},
      {"<list> ::= <item>,<lsit>\n<item> ::= x", "<list> -> <item> ',' <lsit>; <item> -> 'x'; <lsit> ->",
       "did you mean '<list>'?"},
      {"S -> <S> | ε", "S -> '<' S '>' | ε"},
      {"S -> ‘a’ S ‘b’ | A\nA -> “c” A | ε", nested},
      {"S -> 'a'S'b' | A\nA -> „c“A | ε", nested},
      {"S → aSb | S′\nS′ → cS′ | ε", "S -> 'a' S 'b' | S'; S' -> 'c' S' | ε"},
      {"S → aS'bS' | S”\nS' → c\nS'' → d", "S -> 'a' S' 'b' S' | S''; S' -> 'c'; S'' -> 'd'"},
      {"A_1 → aA_1b | A_2\nA_2 → cA_2 | ε", "A_1 -> 'a' A_1 'b' | A_2; A_2 -> 'c' A_2 | ε"},
      {"A₁ → aA₁b | A_{2}\nA₂ → cA₂ | ε", "A_1 -> 'a' A_1 'b' | A_2; A_2 -> 'c' A_2 | ε"},
      {"S0 → 0S01 | A1\nA → a", "S0 -> '0' S0 '1' | A '1'; A -> 'a'"},
      {"S0 → S\nS → 1S0 | 0", "S0 -> S; S -> '1' S0 | '0'",
       "S0 is read as one name; if it is S and a terminal, write S 0"},
      {"S -> T_+ S | T_a\nT_+ -> +\nT_a -> a", "S -> T_+ S | T_a; T_+ -> '+'; T_a -> 'a'"},
      {"if-stmt -> if x end-if | if-stmt-y", "if-stmt -> 'if' 'x' 'end-if' | if-stmt '-' 'y'"},
      {"S -> [p,A,q]\n[p,A,q] -> a[p,A,q] | b", "S -> [p,A,q]; [p,A,q] -> 'a' [p,A,q] | 'b'"},
      {R"(S -> '|' '->' "'" '\' '\n' '\x41' '''')", "S -> '|' '->' ''' '\\' '\n' 'A' '''"},
      {"S -> aB", "S -> 'a' B; B ->", "1:7: warning: B has no rule"},
      {"S -> aS' | b", "S -> 'a' S' | 'b'; S' ->", "S' has no rule"},
      {"S -> aSb | А\nA -> c", "S -> 'a' S 'b' | А; A -> 'c'; А ->",
       "Cyrillic letter U+0410, which only looks like the Latin 'A'"},
      {"S -> οS | o", "S -> 'ο' S | 'o'", "Greek letter U+03BF"},
      {"П -> аПб | в", "П -> 'а' П 'б' | 'в'"},
      {"S -> a\x01", "fault", "U+0001"},
      {"S -> aSBC\nCB -> BC\nB -> b\nC -> c", "fault", "2:1: error: 'CB' looks like several symbols"},
      {"S -> a B\na B -> a b", "fault", "2:1: error: in a context-free grammar"},
  });
}

TEST(Textbook, LettersOrWords) {
  check_textbook({
      {"E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id", primed},
      {"E → TE’\nE’ → +TE’ | ε\nT → (E) | 'id'", primed},
      {"VT = {+, (, ), id}\nE → TE'\nE' → +TE' | ε\nT → (E) | id", primed},
      {"E → TE'\nE' → +TE' | ε\nT → (E) | id", primed, "'id' is read as one symbol"},
      {"E -> E+E | (E) | id", "E -> E '+' E | '(' E ')' | 'id'", "--symbols letters"},
      {"expr : term tail\ntail : + term tail | ε\nterm : ( expr ) | id",
       "expr -> term tail; tail -> '+' term tail | ε; term -> '(' expr ')' | 'id'"},
      {"S -> IF E THEN S | id := E ;\nE -> id | e", "S -> 'IF' E 'THEN' S | 'id' ':=' E ';'; E -> 'id' | 'e'",
       "--epsilon"},
      {"S -> if E then S ELSE S | x\nE -> L\nL -> y", "S -> 'if' E 'then' S 'ELSE' S | 'x'; E -> L; L -> 'y'"},
      {"S -> NP VP\nNP -> Det N | 'the' N\nVP -> runs\nN -> Nancy",
       "S -> NP VP; NP -> 'Det' N | 'the' N; VP -> 'runs'; N -> 'Nancy'"},
      {"S -> a S b | ab", "S -> 'a' S 'b' | 'a' 'b'", "--symbols words"},
      {"S -> 01 | 10", "S -> '0' '1' | '1' '0'", "--symbols words"},
      {"S -> cat | dog", "S -> 'cat' | 'dog'", "--symbols letters"},
      {"S -> tfi(F); | dtiS\nF -> ti | ti,F",
       "S -> 't' 'f' 'i' '(' F ')' ';' | 'd' 't' 'i' S; F -> 't' 'i' | 't' 'i' ',' F"},
      {"S -> AB\nA -> a\nB -> b", "S -> A B; A -> 'a'; B -> 'b'"},
      {"s -> asb | c", "s -> 'a' s 'b' | 'c'"},
      {"call -> id(args); | x<=y\nargs -> A", "call -> 'id' '(' args ')' ';' | 'x' '<=' 'y'; args -> 'A'"},
      {"list -> item lsit\nitem -> x", "list -> item 'lsit'; item -> 'x'", "did you mean 'list'?"},
      {"%symbols words\nS -> aSb | ab", "S -> 'aSb' | 'ab'"},
      {"%symbols letters\nS -> id S", "S -> 'i' 'd' S"},
  });
  check_textbook({{"%symbols words\nS -> ab", "S -> 'a' 'b'"}}, {.symbols = "letters"});
  check_textbook({{"S -> a", "fault", "letters, words"}}, {.symbols = "word"});
}

TEST(Textbook, Layout) {
  check_textbook({
      {"1. S → aSb\n2. S → A\n3) A → cA\n4) A → ε", nested},
      {"(1) S → aSb\n[2] S → A\nR3: A → cA\niv. A → ε", nested},
      {"1 S → aSb\n2   | A\n3 A → cA\n4   | ε", nested},
      {"S → aSb | A\nA → c.", "S -> 'a' S 'b' | A; A -> 'c'", "read as punctuation"},
      {"S = \"a\", S | \"b\";", "S -> 'a' ',' S | 'b'", "has no EBNF"},
      {"• S → aSb\n- S → A\n* A → cA\no A → ε", nested},
      {"S → aSb | A; A → cA | ε", nested},
      {"S → aSb, S → A,\nA → cA, A → ε.", nested},
      {"S → aSb | A;\nA → cA | ε;", nested},
      {"S → aSb | A.\nA → cA | ε.", nested},
      {"S → aSb | A    A → cA | ε", nested},
      {"1. S → aSb 2. S → A 3. A → cA 4. A → ε", nested},
      {"S → aSb | A A → cA | ε", nested, "a new rule is taken to start here"},
      {"S → aSb  (1)\nS → A  (2)\nA → cA (3) | ε (4)", nested, "numbers after alternatives"},
      {"S → aSb |\n    A\nA → cA\n  → ε", nested},
      {"S\n  : a S b\n  | A\n  ;\nA\n  : c A\n  |\n  ;", nested},
      {"S:\n    a S b\n    A\nA:\n    c A\n    ε", nested, "each indented line"},
      {"```\nS -> aSb | A\nA -> cA | ε\n```", nested},
      {"- `S -> aSb | A`\n- **A** -> c**A** | ε", nested},
      {"S -> aSb | A  // the outer part\nA -> cA | ε # any c's", nested, "skipped as a comment"},
      {"/* two\n rules */\nS -> aSb | A\n// A -> x\nA -> cA | ε", nested},
      {"S -> A#B\nA -> a # B\nB -> b", "S -> A '#' B; A -> 'a' '#' B; B -> 'b'"},
      {"Homework 3, variant 12\n\nS -> aSb | A\nA -> cA | ε", nested, "1:1: note: this is skipped"},
      {"Name: Ada Smith\nS: aSb | A\nA: cA | ε", nested, "1:1: note: this is skipped"},
      {"Task 2: turn this CFG -> CNF\nS -> aSb | A\n-----\nA -> cA | ε\nPage 1", nested, "skipped"},
      {"Consider the grammar S -> aSb | A, A -> cA | ε", nested, "skipped"},
      {"S → aSb | A\nA → cA | ε\nS ⇒ aSb ⇒ aAb ⇒ ab", nested, "3:1: note: this is skipped"},
      {"S -> aSb | A\nA -> cA | ε\naabb", nested, "3:1: warning: this line is skipped"},
      {"S -> aSb\nA | b", "fault", "2:1: error: this line is no rule"},
      {"D -> 0 | 1 | ... | 3 | a..c", "D -> '0' | '1' | '2' | '3' | 'a' | 'b' | 'c'", "every character from 1 to 3"},
      {"L -> A | B | … | D", "L -> 'A' | 'B' | 'C' | 'D'", "every character"},
      {"list -> item { , item }\nitem -> x", "list -> item '{' ',' item '}'; item -> 'x'", "has no EBNF"},
      {"S -> a(b|c)d", "S -> 'a' '(' 'b' | 'c' ')' 'd'", "has no EBNF"},
      {"list -> item*\nitem -> x", "list -> item '*'; item -> 'x'", "has no EBNF"},
      {"", "fault", "no rules"},
      {"-> a", "fault", "expected the name of a rule"},
  });
}

constexpr std::string_view short_nested = "S -> 'a' S 'b' | 'c'";

TEST(Textbook, LabelsAfterRules) {
  for (const std::string label : {"    (1)", "   (2.1)", "\t(i)", "\t1", "  (r1)", "  (1,2)", "  (1)(2)", "  #1",
                                  "  {1}", "  (*)", " ... (i)", "……(3)"})
    check_textbook({{"S → aSb | c" + label, short_nested, "labels and numbers after alternatives are skipped"}});
  check_textbook({
      {"S\t→\taSb\t1\nS\t→\tc\t2", short_nested, "labels"},
      {"S → aSb (4.1)\nS → c (4.2)", short_nested, "labels"},
      {"S → aSb (i)\nS → c (ii)", short_nested, "labels"},
      {"S → aSb [0.7] | c [0.3]", short_nested, "labels"},
      {"S \\to aSb \\mid c \\hspace{1cm} (1)", short_nested, "labels"},
      {"S &\\to aSb \\mid c && \\text{(r1)}", short_nested, "labels"},
      {"S → c (1)", "S -> 'c' '(' '1' ')'", "warning: this is read as a part of the rule"},
      {"S\t→\t0\tS\t1\nS\t→\t0\t1", "S -> '0' S '1' | '0' '1'"},
      {"S → f(1) | f (i) |   (1)", "S -> 'f' '(' '1' ')' | 'f' '(' 'i' ')' | '(' '1' ')'"},
      {"S → 0 S 1\nS → 0  1", "S -> '0' S '1' | '0' '1'"},
      {"S → a  (S) | c", "S -> 'a' '(' S ')' | 'c'"},
  });
}

TEST(Textbook, Derivations) {
  for (const std::string derivation : {"S ⇒* acb", "S =>* acb", "S →* acb", "S ⇒+ acb", "S ⇒ aSb\n  ⇒ acb",
                                       "S ⇒ aSb\naSb ⇒ acb", "S *⇒ acb", "Example: S ⇒ aSb"})
    check_textbook({{"S → aSb | c\n" + derivation, short_nested, "2:1: note: this is skipped as a derivation"}});
  check_textbook({
      {"S ⇒ aSb\nS ⇒ c", short_nested},
      {"S ⇒ aSb | c\nS ⇒* acb", short_nested, "derivation"},
      {"E→n\nE→*EE", "E -> 'n' | '*' E E"},
      {"E →- E E\nE →* E E\nE →n", "E -> '-' E E | '*' E E | 'n'", "the other rules have another arrow"},
  });
}

TEST(Textbook, UnknownArrows) {
  for (const std::string arrow : {":-", "::-", "->>", "=:", "→→"})
    check_textbook({{"S " + arrow + " aSb | A\nA " + arrow + " cA | ε", nested, "is read as the arrow"}});
  check_textbook({
      {"S -› aSb | A\nA –› cA | ε", nested},
      {"S -» aSb | A\nA -≻ cA | ε", nested},
      {"S →>", "S -> '>'"},
      {"S→-S|a", "S -> '-' S | 'a'"},
      {"S→aR\nR→>a", "S -> 'a' R; R -> '>' 'a'"},
  });
}

TEST(Textbook, WarnsOfEbnfOnly) {
  for (const char* text : {"<id> ::= <l> { <l> }\n<l> ::= a", "<if> ::= if c then <if> [ else <if> ] | x",
                           "NP → Det (Adj) N", "S → A*\nA → a", "S → (ab)+", "number → [ sign ] number2\nnumber2 → x"})
    EXPECT_NE(reading_of("g.cfg", text).messages.find("has no EBNF"), std::string::npos) << text;
  for (const char* text : {"T → T*F | F\nF → (T) | a", "S → [S] | [ S ] S | (S) S | ε", "S → SS+ | SS* | S* | a",
                           "stmt → if (expr) stmt | { stmt }\nexpr → id [ expr ] | expr [ expr ]"})
    EXPECT_EQ(reading_of("g.cfg", text).messages, "") << text;
}

TEST(Textbook, DoubtfulSigns) {
  check_textbook({
      {"S → aS1 | b\nS₁ → cS1 | d", "S -> 'a' S_1 | 'b'; S_1 -> 'c' S_1 | 'd'", "S1 is read as the rule S_1"},
      {"S₀ → S\nS → 1S0 | ε", "S_0 -> S; S -> '1' S '0' | ε"},
      {"S → 0S1 | S_1\nS_1 → a", "S -> '0' S '1' | S_1; S_1 -> 'a'"},
      {"D → 0, 1, ..., 3", "D -> '0' | '1' | '2' | '3'", "commas are read as |"},
      {"D → 0, 1, 2", "D -> '0' ',' '1' ',' '2'", "warning: ',' is read as a terminal"},
      {"L → a, L | a", "L -> 'a' ',' L | 'a'"},
      {"S → aSb ‖ c", short_nested, "'‖' is read as |"},
      {"S → aSb ∥ c", short_nested, "'∥' is read as |"},
      {"S → aSb ︱ c", short_nested},
      {"P → P ∥ P | a", "P -> P '∥' P | 'a'", "'∥' is read as a terminal"},
      {"S → a / b | c", "S -> 'a' '/' 'b' | 'c'", "'/' is read as a terminal"},
      {"E → E + E | E / E | n", "E -> E '+' E | E '/' E | 'n'"},
      {"S → aS | ?", "S -> 'a' S | '?'", "--epsilon"},
      {"S → aS | ~", "S -> 'a' S | '~'", "--epsilon"},
      {"S → aS | э", "S -> 'a' S | 'э'", "--epsilon"},
      {"S → a;S | a;", "S -> 'a' ';' S | 'a'", "read as punctuation"},
  });
  for (const std::string empty : {"϶", "lamda", "epsilion", "[empty]"})
    check_textbook({{"S → aS | " + empty, "S -> 'a' S | ε", "is read as the empty string"}});
}

TEST(Textbook, ArrowsThatCopyingChanged) {
  check_textbook({
      {"S : = aSb | A\nA : = cA | ε", nested},
      {"S = > aSb | A\nA = > cA | ε", nested},
      {"S :→ aSb | A\nA :→ cA | ε", nested},
      {"S ::-> aSb | A\nA ::-> cA | ε", nested},
      {"S <- aSb | A\nA <- cA | ε", nested},
      {"S ← aSb | A\nA ← cA | ε", nested},
      {"S è aSb | A\nA è cA | ε", nested},
      {"S -* aSb | A\nA -* cA | ε", nested, "'-*' is read as the arrow"},
      {"$S \\xrightarrow{} aSb \\alt A$\n$A \\rarr cA \\mid \\epsilon$", nested},
      {"S ! aSb j A\nA ! cA", "fault",
       "1:3: error: the grammar has no rules; a rule is written as in S -> aSb | ε, and '!'"},
  });
}

TEST(Textbook, Markup) {
  check_textbook({
      {"**S → aSb | A**\n**A → cA | ε**", nested},
      {"*S* → *aSb* | *A*\n*A* → *cA* | ε", nested},
      {"S → **a** S **b** | A\nA → **c** A | ε", nested},
      {"<li><b>S → aSb | A</b></li>\n<p>A → cA | ε</p>", nested},
      {"S → aSb | A<br>\nA → cA | ε <br />", nested, "read as a line break"},
      {"S -> aSb | A \\\\\nA -> cA | ε\\", nested, "read as a line break"},
      {"&lt;s&gt; ::= a&lt;s&gt; | &amp;a", "<s> -> 'a' <s> | '&' 'a'"},
      {"S → ''a'' S ''b'' | A\nA → ''c'' A | ε", nested},
      {"S → <b>a</b>", "S -> '<' 'b' '>' 'a' '<' '/' 'b' '>'", "delete it if copying left it here"},
      {"O → + | \\", "O -> '+' | '\\'"},
      {"E → E**a**b | a", "E -> E '*' '*' 'a' '*' '*' 'b' | 'a'"},
      {"<s> ::= a <br>\n<br> ::= b", "<s> -> 'a' <br>; <br> -> 'b'"},
  });
}

TEST(Textbook, WhatStandsBetweenRules) {
  check_textbook({
      {"① S→aSb ② S→A ③ A→cA ④ A→ε", nested},
      {"⑴S→aSb ⑵S→A ⑶A→cA ⑷A→ε", nested},
      {"S→aSb ①\nS→A ②\nA→cA ③\nA→ε ④", nested, "labels and numbers"},
      {"• S→aSb|A • A→cA|ε", nested, "stands between two rules"},
      {"S → aSb, S → A, and A → cA | ε", nested, "stands between two rules"},
      {"$S \\to aSb \\mid A \\quad\\text{and}\\quad A \\to cA \\mid \\epsilon$", nested, "stands between two rules"},
      {"S → aA y A → b", "S -> 'a' A 'y'; A -> 'b'", "warning: this is read as a terminal; write a comma"},
      {"S → aS | b\nExample: S → ab", "S -> 'a' S | 'b' | 'a' 'b'", "2:10: warning: this is read as a rule"},
      {"S → a\nShow that\n|w", "S -> 'a' | 'w'", "3:1: warning: this goes on with the last rule"},
  });
}

TEST(Textbook, AccentsAndPrimesApart) {
  check_textbook({
      {"s → término\nte\u0301rmino → a", "s -> término; término -> 'a'"},
      {"$S \\to a\\bar{A}$\n$\\bar{A} \\to b$", "S -> 'a' Ā; Ā -> 'b'"},
      {"S → aS ′\nS ′ → b", "S -> 'a' S'; S' -> 'b'"},
  });
}

TEST(Textbook, EmptyStringInBracketsAndOtherLanguages) {
  for (const char* empty : {"⟨empty⟩", "<λ>", "⟨ε⟩", "{ε}", "空串", "leeres Wort"})
    check_textbook({{std::string("S → aS | ") + empty, "S -> 'a' S | ε", "is read as the empty string"}});
  check_textbook({{"S → aS | -", "S -> 'a' S | '-'", "--epsilon '-'"}, {"S → + | -", "S -> '+' | '-'"}});
}

TEST(Textbook, WarnsOfWhatMayBeNoPartOfTheGrammar) {
  check_textbook({
      {"S → aS | b (n≥1)", "S -> 'a' S | 'b' '(' 'n' '≥' '1' ')'", "put // before it"},
      {"E → E1 + a | a", "E -> E '1' '+' 'a' | 'a'", "only numbers the uses"},
      {"S → S1 S | 0", "S -> S '1' S | '0'"},
      {"S → a<S> | b", "S -> 'a' '<' S '>' | 'b'", "write the rule's name as <S>"},
      {"S → <S> | SS | ε", "S -> '<' S '>' | S S | ε"},
      {"<S> → aS | b", "<S> -> 'a' 'S' | 'b'", "write <S> for the rule"},
      {"S → | a | b", "S -> ε | 'a' | 'b'", "before this bar is empty"},
      {"N → {a, b}", "N -> '{' 'a' ',' 'b' '}'", "this set is read as one alternative"},
      {"R → R \\| R | a", "R -> R | R | 'a'", "write '|' if it is a terminal"},
      {"S → aA | b.\nA → c", "S -> 'a' A | 'b' '.'; A -> 'c'", "does not end every rule"},
  });
}

TEST(Textbook, NamesTheKindOfAFileThatIsNoText) {
  EXPECT_EQ(reading_of("g.cfg", "{\\rtf1 S -> a\\par}").messages,
            "error: g.cfg is an RTF document; save the grammar as plain text\n");
  EXPECT_NE(reading_of("g.xml", "<?xml version='1.0'?><structure/>").messages.find("--notation jflap"),
            std::string::npos);
}

TEST(Textbook, ProseBesideMath) {
  check_textbook({
      {"\\item $S \\to aSb$ (recursive case)\n\\item $S \\to c$", short_nested, "1:19: note: this is skipped as prose"},
      {"$S \\to aSb$ and $S \\to c$", short_nested, "skipped as prose"},
      {"\\(S \\to aSb \\mid c\\), where \\(S\\) is new", short_nested, "warning: this is skipped as prose"},
      {"$S \\to$ if $S$ then $S$ $\\mid$ other", "S -> 'if' S 'then' S | 'other'"},
  });
}

TEST(Textbook, SaysWhereMessagesStop) {
  std::string text = "S -> a\n";
  for (int i = 0; i < 300; ++i) text += "S -> b // the rest\nS -> a ε b\n";
  const std::string messages = reading_of("g.cfg", text).messages;
  EXPECT_NE(messages.find("further notes"), std::string::npos);
  EXPECT_NE(messages.find("further warnings"), std::string::npos);
  EXPECT_LT(std::ranges::count(messages, '\n'), 100);
}

TEST(Textbook, TapesMaySpellTerminalsAsTheGrammarDoes) {
  const auto spellings = [](std::string_view text) {
    const Grammar grammar = grammar_of("g.cfg", text);
    std::string found;
    for (const LexerRule& rule : grammar.lexicon.rules)
      if (rule.terminal && rule.spelling != name_of(grammar, *rule.terminal))
        found += rule.spelling + "=" + name_of(grammar, *rule.terminal);
    return found;
  };
  EXPECT_EQ(spellings("E → E − n | E ∗ n | n"), "'−'='-''∗'='*'");
  EXPECT_EQ(spellings("𝑆 → 𝑎𝑆b | c"), "'𝑎'='a'");
  EXPECT_EQ(spellings("E → E − n | '−'"), "");
}

TEST(Textbook, Headers) {
  check_textbook({
      {"# грамматика\n%start S\nA -> 'c' A |\nS -> 'a' S 'b' | A", nested},
      {"G = (VN, VT, P, S)\nVN = {S, A}\nVT = {a, b, c}\nP = {1. A → cA, 2. A → ε,\n     3. S → aSb, 4. S → A}",
       nested},
      {"G = ({S, A}, {a, b, c}, {A → cA | ε, S → aSb | A}, S)", nested},
      {"G = ({S, A}, {a, b, c}, S, P)\nP:\nA → cA | ε\nS → aSb | A", nested},
      {"G = <N, Σ, P, S>, N = {S, A}, Σ = {a, b, c}\nP = {\n A → cA | ε,\n S → aSb | A\n}", nested},
      {"G[S]：A→cA|ε，S→aSb|A", nested},
      {"P={1.S → aSb, 2.S → A,\n3.A → cA, 4.A → ϵ}.", nested},
      {"Non-terminals: S, A\nTerminals: a, b, c\nStart symbol: S\nA -> cA | ε\nS -> aSb | A", nested,
       "S is taken as the start"},
      {"V = {S, A}\nT = {a, b, c}\nS = aSb | A\nA = cA | ε", nested},
      {"L = {ab, aabb}\nS -> aSb | ab", "S -> 'a' S 'b' | 'a' 'b'", "skipped"},
      {"G = (V, T, P, S)\nS = E\nT -> n\nE -> E+T | T", "E -> E '+' T | T; T -> 'n'"},
      {"VT = {X, e, {, }, ,}\nS -> X{S}, | e", "S -> 'X' '{' S '}' ',' | 'e'"},
      {"VT = {a}\nS -> aS | b", "S -> 'a' S | 'b'", "the header does not list it"},
      {"%start S", "S ->"},
      {"A -> a\nS -> AS", "A -> 'a'; S -> A S", "2:1: note: the start symbol is A"},
      {"S -> a B\n%nonterminal B", "S -> 'a' B; B ->"},
      {"%strat S\nS -> a", "fault", "did you mean '%start'?"},
  });
  check_textbook({{"A -> cA | ε\nS -> aSb | A", nested}}, {.start = "S"});
  check_textbook({{"list -> x", "fault", "did you mean 'list'?"}}, {.start = "lsit"});
}

TEST(Textbook, Latex) {
  check_textbook({
      {"$$S \\rightarrow aSb \\mid A$$\n$$A \\to cA \\mid \\varepsilon$$", nested},
      {"\\begin{align*}\nS &\\to aSb \\;|\\; A \\\\ % outer\nA &\\to cA \\mid \\lambda\n\\end{align*}", nested},
      {"\\[\\begin{array}{rcl} S & \\to & \\mathtt{a}S\\mathtt{b} \\\\ & | & A \\\\ A & \\to & cA \\vert \\epsilon "
       "\\end{array}\\]",
       nested},
      {"\\begin{itemize}\n\\item $S \\to aSb \\mid A$\n\\item $A \\to cA \\mid \\epsilon$\n\\end{itemize}", nested},
      {"\\(S \\to aSb \\mid A, \\quad A \\to cA \\mid \\varepsilon\\)", nested},
      {"$P = \\{S \\to aSb \\mid A, A \\to cA \\mid \\varepsilon\\}$", nested},
      {"S -> aSb \\mid A\nA -> cA \\mid \\varepsilon", nested},
      {"E \\to TE^{\\prime}\nE^\\prime \\to +TE' \\mid \\epsilon\nT \\to \\left(E\\right) \\mid \\textbf{id}", primed},
      {"$A_{12} \\to \\{A_{12}\\} \\times \\$$", "A_12 -> '{' A_12 '}' '×' '$'"},
      {"\\langle e \\rangle ::= \\langle e \\rangle + x \\mid x", "<e> -> <e> '+' 'x' | 'x'"},
      {"S $\\rightarrow$ aSb $|$ A\nA $\\rightarrow$ cA $|$ $\\lambda$", nested},
      {"S -> aSb | A\nA -> cA | $\\epsilon$", nested},
      {"S -> E$\nE -> a", "S -> E '$'; E -> 'a'"},
      {"S \\to a \\foo b", "fault", "1:9: error: the LaTeX command \\foo is not known"},
  });
}

TEST(Textbook, BareNamesAmongManyQuotedWordsLackRules) {
  std::string text = "TOP -> NAME\n";
  for (int i = 0; i < 20; ++i) text += "TOP -> \"word" + std::to_string(i) + "\"\n";
  const Reading reading = reading_of("g.cfg", text);
  EXPECT_TRUE(reading.rules.ends_with("; NAME ->")) << reading.rules;
  EXPECT_EQ(reading.messages, "1:8: warning: NAME has no rule, so it derives nothing\n");
}

TEST(Textbook, TapesTakeWholeWordsOnlyWhereThereAreWords) {
  const Lexicon letters = grammar_of("g.cfg", "S -> aSb | +").lexicon;
  EXPECT_TRUE(std::ranges::none_of(letters.rules, &LexerRule::whole_word));
  const Lexicon words = grammar_of("g.cfg", "S -> if S a | +").lexicon;
  ASSERT_EQ(words.rules.size(), 4U);
  EXPECT_TRUE(words.rules[0].whole_word && words.rules[1].whole_word);
  EXPECT_FALSE(words.rules[2].whole_word);
  EXPECT_FALSE(words.rules[3].terminal);
  EXPECT_EQ(words.letters.front(), (CharacterRange{'A', 'Z'}));
}

} // namespace
} // namespace pdagen::tool
