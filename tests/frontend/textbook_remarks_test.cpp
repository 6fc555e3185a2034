#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

constexpr std::string_view as_then_bs = "S -> 'a' S | A; A -> 'b' A | ε";

void expect_reading(const std::string& text, std::string_view rules, std::string_view message = "") {
  EXPECT_EQ(mismatch(reading_of("g.cfg", text), {text, rules, message}), "");
}

TEST(TextbookRemarks, AmongLettersAnyMarkOrMarginWillDo) {
  for (const std::string remark : {"    <- new", " <- new", " ← цепное правило", " — новое правило", " - new",
                                   " % last", " (new)", "   [new]", " (A is nullable)", "\tnew", " новое правило",
                                   "（新规则）", "   <- removed A -> B", " ; the rest", " /*new*/"}) {
    expect_reading("S → aS | A" + remark + "\nA → bA | ε", as_then_bs, "skipped as a comment");
    expect_reading("S → aS | A\nA → bA | ε" + remark, as_then_bs, "skipped as a comment");
  }
  expect_reading("S → aS (loop) | A (unit), A → bA | ε", as_then_bs, "skipped as a comment");
  expect_reading("$$S \\to aS | A \\quad \\text{новое правило}$$\n$$A \\to bA | \\varepsilon$$", as_then_bs, "skipped");
}

TEST(TextbookRemarks, AmongWordsItTakesMore) {
  const std::string rules = "cmd -> 'repeat' cmd | rest; rest -> 'skip'";
  for (const std::string remark : {"    <- new", "  (new)", " — новое правило", " % does nothing"})
    expect_reading("cmd -> repeat cmd | rest" + remark + "\nrest -> skip", rules, "skipped as a comment");
  expect_reading("cmd -> repeat cmd | skip     base case", "cmd -> 'repeat' cmd | 'skip' 'base' 'case'",
                 "1:30: warning: this is read as symbols");
}

TEST(TextbookRemarks, WhatIsInDoubtStaysWithAWarning) {
  for (const std::string text : {"S → aS | b    <- ok", "S → aS | b   ✓", "S → aS   <- loop | b", "S → aS | /*e*/",
                                 "S → aS |    <- empty", "S -> a S | b <- new"})
    EXPECT_NE(reading_of("g.cfg", text).messages.find("warning: this is read as symbols"), std::string::npos) << text;
}

TEST(TextbookRemarks, SymbolsThatResembleThemStayInSilence) {
  expect_reading("stmt -> var <- value | print value", "stmt -> 'var' '<-' 'value' | 'print' 'value'");
  expect_reading("sum -> sum   + number\n | sum   – number", "sum -> sum '+' 'number' | sum '-' 'number'");
  expect_reading("op -> + | % | mod | div | rem", "op -> '+' | '%' | 'mod' | 'div' | 'rem'");
  expect_reading("noun -> dog | ice  cream cone", "noun -> 'dog' | 'ice' 'cream' 'cone'");
  expect_reading("call -> id (args)", "call -> 'id' '(' 'args' ')'");
  expect_reading("C -> /*B*/\nB -> aB | ε", "C -> '/' '*' B '*' '/'; B -> 'a' B | ε");
}

TEST(TextbookRemarks, ACommentMayStandForTheEmptyString) {
  for (const std::string comment : {" /*empty*/", "/*ε*/", " (*nothing*)", " /*пусто */"})
    expect_reading("S -> aS | A\nA -> bA |" + comment, as_then_bs, "skipped as a comment");
}

TEST(TextbookLists, AnyBracketsAndAnyArrow) {
  for (const char* text :
       {"P = [S -> aS, S -> A, A -> bA, A -> ε]", "Rules = (S -> aS; S -> A; A -> bA | ε).",
        "[S -> aS | A]\n[A -> bA | ε]", "P = [\n  S -> aS | A,\n  A -> bA | ε\n]", "P = [S -> aS, S -> A]\nA -> bA | ε",
        "P={S - aS, S - A, A - bA, A - ε}", "P={S-aS, S-A, A-bA, A-ε}", "P = [1. S = aS | A, 2. A = bA | ε]",
        "P = {S - aS | A\n A - bA | ε}", "G = ({S, A}, {a, b}, [A -> bA | ε, S -> aS | A], S)",
        "VN={S, A}, VT={a, b}, P={S - aS | A, A - bA | ε}"})
    expect_reading(text, as_then_bs);
  expect_reading("P = [S -> [S], S -> a]", "S -> '[' S ']' | 'a'");
}

TEST(TextbookLists, ARuleInBracketsIsNoList) {
  expect_reading("L = (A - A, A - A)\nA = a", "L -> '(' A '-' A ',' A '-' A ')'; A -> 'a'");
  expect_reading("P = [a, b, c]", "P -> '[' 'a' ',' 'b' ',' 'c' ']'", "this set is read as one alternative");
}

} // namespace
} // namespace pdagen::tool
