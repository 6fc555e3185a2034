#include "analysis/chart.hpp"
#include "analysis/check.hpp"
#include "analysis/facts.hpp"
#include "analysis/tapes.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/repeated.hpp"

#include <gtest/gtest.h>

#include <set>

namespace pdagen::tool::analysis_tests {
namespace {

const std::string operators = "e : e '+' e | e '*' e | e '<' e | '-' e | 'n' ;";
const std::string declared = "%nonassoc '<'; %right '+'; %left '*'; %right '-';" + operators;

std::string count_of(const std::string& grammar, const std::string& tape, std::size_t steps) {
  const WrittenGrammar written = grammar_of(grammar);
  const Grammar resolved = test::resolved_of(written);
  Budget budget = budget_of(steps);
  return ChartParser(resolved).count(cut_tape(TapeWriter(written).automaton(), tape), budget).text();
}

TEST(Count, IsExact) {
  const std::array<std::string, 3> cases[] = {
      {"S -> SS | b", repeated("b", 61), "1583850964596120042686772779038896"}, // The 60th Catalan number.
      {"S -> A S | ε\nA -> a | B\nB -> a", repeated("a", 64), "18446744073709551616"},
      {"S -> S A | ε\nA -> a | B\nB -> a", repeated("a", 64), "18446744073709551616"},
      {"S -> a | b A\nA -> A | c", "a", "1"},
      {"S -> a | b A\nA -> A | c", "bc", "infinite"},
      {"s : 'a'* 'a'* ;", "aaa", "4"},
      {operators, "n+n*n+n", "5"},
      {declared, "-n+n*n+n<n*-n", "1"},
      {declared, "n<n<n", "0"},
  };
  for (const auto& [grammar, tape, count] : cases) EXPECT_EQ(count_of(grammar, tape, 1'000'000), count) << grammar;
}

TEST(Count, TakesLinearWorkOnDeterministicGrammars) {
  constexpr std::size_t items = 20'000;
  const std::array<std::string, 2> cases[] = {
      {"L -> L+n | n", repeated("n+", items) + "n"},
      {"L -> n+L | n", repeated("n+", items) + "n"},
      {"S -> L | xL+x\nL -> n+L | n", repeated("n+", items) + "n"},
      {"S -> L | xLnx\nL -> nM | ε\nM -> L", repeated("n", items)},
      {"S -> [S] | x", repeated("[", items) + "x" + repeated("]", items)},
      {declared, repeated("n+", items) + "n"},
      {declared, repeated("n*", items) + "n"},
  };
  for (const auto& [grammar, tape] : cases) EXPECT_EQ(count_of(grammar, tape, 60 * items), "1") << grammar;
}

TEST(Facts, FirstAndFollowAreTheCourses) {
  const std::string expressions = "S → E$\nE → TE'\nE' → +TE' | ϵ\nT → FT'\nT' → *FT' | ϵ\nF → (E) | i";
  const std::string tangled = "S → SbBc\nB → cD\nS → BdD\nB → ϵ\nD → DBa\nD → ϵ";
  const std::array<std::string, 4> cases[] = {
      {"S → ABCd\nA → e|f|ϵ\nB → g|h|ϵ\nC → p|q", "S", "efghpq", ""},
      {expressions, "E", "(i", "$)"},
      {expressions, "T'", "*", "$)+"},
      {expressions, "F", "(i", "$)*+"},
      {tangled, "B", "c", "acd"},
      {tangled, "D", "ac", "abcd"},
  };
  for (const auto& [text, name, first, follow] : cases) {
    const WrittenGrammar grammar = grammar_of(text);
    const auto letters = [&](const TerminalSet& set) {
      std::set<char> sorted;
      for (const TerminalId id : grammar.terminals.ids())
        if (set.contains(id)) sorted.insert(grammar.terminals[id].literal->front());
      return std::string(sorted.begin(), sorted.end());
    };
    const Facts facts = find_facts(grammar);
    const RuleId rule{static_cast<Index>(std::ranges::find(grammar.rules, name, &Rule::name) - grammar.rules.begin())};
    EXPECT_EQ(letters(facts.first[rule]), first) << name;
    EXPECT_EQ(letters(facts.follow[rule]), follow) << name;
  }
}

TEST(Facts, NameTheNormalForms) {
  const std::array<std::string, 2> cases[] = {
      {"S -> AA | ε\nA -> a", "reduced epsilon_free unit_free proper left_factored cnf "},
      {"S -> aS | a", "reduced epsilon_free unit_free proper gnf weak_gnf right_linear "},
      {"S -> aSb | c\nA -> a", "epsilon_free unit_free left_factored weak_gnf "},
      {"S -> Sa | A\nA -> ε", "reduced left_factored left_linear "},
      {"S -> aS | ε", "reduced unit_free left_factored right_linear "},
  };
  for (const auto& [grammar, forms] : cases) {
    std::string found;
    for (const Facts::NormalForm& form : find_facts(grammar_of(grammar)).forms)
      if (form.holds) found.append(form.key) += ' ';
    EXPECT_EQ(found, forms) << grammar;
  }
}

TEST(Tapes, AreCutIntoTheirTokens) {
  const std::array<std::string, 2> cases[] = {
      {"S -> a+b", "a+b"},
      {"S -> if id then id", "if id then id"},
      {"S -> a b 'ab'", "a b ab"},
      {"%skip / /; %token ID /[a-z]+/; %token N /[0-9]+/; s : 'a' 'b' ID N ;", "a b c 1"},
      {"%token SHORT /x{1,4}/; %token LONG /x+/; s : LONG ;", "xxxxx"},
      {"%skip /_/; %token ID /[a-z]+/; s : ID '+' ID ID ;", "a+a_a"},
      {"%token HERE /<<([A-Z])/ until '>\\1'; s : HERE ;", "<<A>A"},
      {"%skip / /; %token O '<' push IN; %mode IN; %token T /[^>]+/; %token C '>' pop; s : O T C 'x' ;", "< a > x"},
      {"%token INDENT; s : 'a' INDENT ;", "a INDENT"},
      {"%token ID /[a-z]+/; s : ID ID ;", "none"},
  };
  for (const auto& [grammar, tape] : cases) {
    const WrittenGrammar written = grammar_of(grammar);
    Sentence sentence;
    for (const Symbol symbol : written.rules[written.start].alternatives[0].symbols)
      sentence.push_back(symbol.terminal());
    EXPECT_EQ(TapeWriter(written).tape(sentence).value_or("none"), tape) << grammar;
  }
}

std::string findings_of(const std::string& grammar) {
  Diagnostics ignored;
  const Findings findings = check_grammar(grammar_of(grammar), false, ignored);
  std::string text;
  for (const Diagnostic& finding : findings.shown) text += finding.message + '\n';
  return text + findings.summary;
}

TEST(Check, TellsEachKindOfFinding) {
  const std::string far = repeated("'x' ", 40);
  const std::array<std::string, 2> cases[] = {
      {"S -> a | AB\nA -> a\nB -> bB", "rule A is useless: it is used only together with a rule that never ends"},
      {"S -> a | B\nB -> bB", "rule B is useless: no derivation from it ever ends"},
      {"S -> a\nC -> c", "rule C is useless: it cannot be reached from S"},
      {"%token ID /[a-z]+/; %token AB /a+b/; s : ID AB ;", "AB can never match: other tokens take all its texts, as "
                                                           "'ab' is read as ID"},
      {"%token N /[0-9]/; s : 'a' ;", "no rule uses the token N"},
      {"s : 'x' (',' 'x')* ','? ;",
       "(',' 'x')* in rule s needs 2 tokens to decide at the dot, as between\nx • ,x\nx • ,\n"},
      {"S -> aSa | bSb | ε", "rule S needs a search"},
      {"S -> aSa | bSb | ε", "none found. The search is bounded: it covered the sentences of up to"},
      {"S -> a | b", "none found. The language is finite"},
      {"E -> E+E | n", "sentence: n+n+n\n"},
      {operators, "%left"},
      {declared, "Decisions: one token settles each.\nAmbiguity: none found."},
      {"S -> iS | iSeS | x", "sentence: iixex\ntree 1:   (S 'i' (S 'i' (S 'x') 'e' (S 'x')))\n"
                             "tree 2:   (S 'i' (S 'i' (S 'x')) 'e' (S 'x'))\n"},
      {"S -> iS | iSeS | x", "remedy:   a parser gives the ending"},
      {"S -> A | ε\nA -> ε", "\nS      S\n│      │\nA      ε\n│\nε\nremedy"},
      {"S -> aSa | bSb | ε", "A search is backtracking"},
      {"s : 'i' s ('e' s)? | 'x' ;", "a parser gives the ending"},
      {"S -> A | a\nA -> S", "derives itself"},
      {"s : 'a'* 'a'? ;", "can divide the text in two ways"},
      {"s : 'a' | 'a' ;", "(s#1 'a')\ntree 2:   (s#2 'a')"},
      // Precedence writes the group and the option out, so one alternative has several markers.
      {"%left '+'; %skip / /; e : e ('+' | 'not' 'in') e | e '+' e '!'? | 'n' ;",
       "tree 1:   (e (e (e 'n') 'not' 'in' (e 'n')) '+' (e 'n'))"},
      // These are longer than the sentences that are all covered.
      {"s : " + far + "e ; e : e '+' e | 'n' ;", "part 1:   (e (e "},
      {"s : " + far + "(a | b) ; a : 'a' ; b : 'a' ;", "(a | b) in rule s is ambiguous"},
      {"s : " + far + "a ; a : a | 'a' ;", "derives itself"},
  };
  for (const auto& [grammar, part] : cases) {
    const std::string findings = findings_of(grammar);
    EXPECT_NE(findings.find(part), std::string::npos) << grammar << '\n' << findings;
  }
}

} // namespace
} // namespace pdagen::tool::analysis_tests
