// Each pass of form `ll` on its own. `{E2}` is the marker of E's second alternative, and `{S2 {N2}}` one that also
// makes the empty subtree of its first symbol: see "Note: markers".

#include "tests/support/grammars.hpp"
#include "transforms/markers.hpp"
#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/factor_prefixes.hpp"
#include "transforms/passes/inline_helpers.hpp"
#include "transforms/passes/merge_hidden_prefixes.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/passes/split_empty_prefixes.hpp"

#include <gtest/gtest.h>

namespace pdagen::test {
namespace {

using namespace tool;

/// A grammar with markers, on its way through some passes.
class Passes {
public:
  Passes(const GrammarFile& file) : written_(file.read()) { add_markers(grammar_); }
  Passes(const char* source) : Passes(textbook(std::string("%symbols letters\n") + source)) {}

  Passes& split(SplitScope scope = SplitScope::recursion) {
    split_empty_prefixes(grammar_, new_rules_, pass_, scope);
    return *this;
  }
  Passes& cut() {
    cut_cycles(grammar_, pass_);
    return *this;
  }
  Passes& turn() {
    LeftCorner(grammar_, new_rules_, pass_).remove_left_recursion();
    return *this;
  }
  Passes& factor() {
    Preferences preferences(grammar_, new_rules_);
    factor_prefixes(grammar_, new_rules_, pass_, &preferences);
    return *this;
  }
  Passes& merge() {
    Preferences preferences(grammar_, new_rules_);
    LeftCorner left_corner(grammar_, new_rules_, pass_);
    merge_hidden_prefixes(grammar_, new_rules_, pass_, left_corner, preferences);
    return *this;
  }
  Passes& inlined() {
    remove_useless(grammar_);
    inline_helpers(grammar_);
    return *this;
  }
  Passes& all() {
    make_ll(grammar_, pass_);
    return *this;
  }

  /// The useful rules.
  std::string text() {
    remove_useless(grammar_);
    std::string text;
    for (const Rule& rule : grammar_.rules) {
      text += (text.empty() ? "" : " ; ") + rule.name;
      for (const Alternative& alternative : rule.alternatives) {
        text += &alternative == &rule.alternatives.front() ? " ->" : " |";
        for (const Symbol symbol : alternative.symbols) text += ' ' + shown(symbol);
        if (alternative.symbols.empty()) text += " ε";
      }
    }
    return text;
  }

private:
  std::string shown(Symbol symbol) const {
    if (symbol.is_terminal()) return *grammar_.terminals[symbol.terminal()].literal;
    if (symbol.is_rule()) return grammar_.rules[symbol.rule()].name;
    const Marker& marker = grammar_.markers[symbol.marker()];
    std::string text = '{' + written_.rules[marker.rule].name;
    text += (std::isdigit(text.back()) != 0 ? "." : "") + std::to_string(marker.alternative + 1);
    for (const MarkerId empty : marker.empty_prefix) text += ' ' + shown(empty);
    return text + '}';
  }

  Grammar written_, grammar_ = written_;
  NewRules new_rules_{grammar_};
  PassContext pass_{grammar_, 10'000, "the test", ""};
};

TEST(LlPasses, MarkersEndAlternativesAndUselessRulesGo) {
  EXPECT_EQ(Passes("S -> B | aS | ε\nB -> Bb\nC -> c").text(), "S -> a S {S2} | {S3}");
}

TEST(LlPasses, EmptyPrefixesAreSplitOnlyWhereTheyHideRecursion) {
  EXPECT_EQ(Passes("S -> NSx | y\nN -> n | ε").split().text(),
            "S -> N' S x {S1} | S x {S1 {N2}} | y {S2} ; N' -> n {N1}");
  EXPECT_EQ(Passes("S -> Nx\nN -> n | ε").split().text(), "S -> N x {S1} ; N -> n {N1} | {N2}");
  EXPECT_EQ(Passes("S -> Nx\nN -> n | ε").split(SplitScope::everything).text(),
            "S -> N' x {S1} | {N2} x {S1} ; N' -> n {N1}");
}

TEST(LlPasses, CyclesAreCut) {
  EXPECT_EQ(Passes("S -> S | a").cut().text(), "S -> a {S2}");
  EXPECT_EQ(Passes("S -> AB\nA -> B | a\nB -> A | b").cut().text(),
            "S -> A B {S1} ; A -> b {B2} {A1} | a {A2} ; B -> a {A2} {B1} | b {B2}");
  EXPECT_EQ(Passes("A -> B | a\nB -> b").cut().text(), "A -> B {A1} | a {A2} ; B -> b {B1}");
}

TEST(LlPasses, LeftRecursionTurnsWithItsMarkersInOrder) {
  EXPECT_EQ(Passes("E -> E-T | T\nT -> n").turn().text(), "E -> T {E2} E' ; T -> n {T1} ; E' -> - T {E1} E' | ε");
  EXPECT_EQ(Passes("A -> Bx | a\nB -> Ay | b").turn().text(),
            "A -> b {B2} A'' | a {A2} A' ; A' -> y {B1} A'' | ε ; A'' -> x {A1} A'");
  EXPECT_EQ(Passes("L -> nL | n").turn().text(), "L -> n L {L1} | n {L2}");
}

TEST(LlPasses, PrefixesAreFactoredButPreferencesStay) {
  EXPECT_EQ(Passes("A -> abc | d | ab").factor().text(), "A -> a b A' | d {A2} ; A' -> c {A1} | {A3}");
  EXPECT_EQ(Passes("A -> ab | B | ac\nB -> ac").factor().text(), "A -> a b {A1} | B {A2} | a c {A3} ; B -> a c {B1}");
}

TEST(LlPasses, HiddenPrefixesAreMergedWhereThatSettlesTheChoice) {
  EXPECT_EQ(Passes("S -> Ax | By\nA -> na\nB -> nb").merge().inlined().text(),
            "S -> n S_2 ; S_2 -> a {A1} x {S1} | b {B1} y {S2}");
  EXPECT_EQ(Passes("S -> A | B\nA -> n\nB -> n").merge().text(), "S -> A {S1} | B {S2} ; A -> n {A1} ; B -> n {B1}");
}

TEST(LlPasses, OnlyHelpersAreInlined) {
  EXPECT_EQ(Passes(native("s : 'a' ('b' t) ;\nt : 'c' ;")).inlined().text(), "s -> a b t {_s_1.1} {s1} ; t -> c {t1}");
}

TEST(LlPasses, RepetitionBecomesATailCall) {
  EXPECT_EQ(Passes(native("s : 'a'+ ;")).all().text(),
            "s -> a {_s_1.2} _s_1_tail {s1} ; _s_1_tail -> a {_s_1.1} _s_1_tail | ε");
}

} // namespace
} // namespace pdagen::test
