// What every step promises, on random grammars, on awkward ones and on those where textbook methods explode.

#include "frontend/print.hpp"
#include "tests/support/reading.hpp"
#include "tests/transforms/definitions.hpp"
#include "transforms/forms.hpp"
#include "transforms/steps/apply_steps.hpp"

#include <fmt/core.h>

namespace pdagen::test {
namespace {

using namespace tool;

std::string numbered(int count, const char* format) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(format), i, i + 1);
  return text;
}

const std::string optionals = "S ->" + numbered(30, " N{0}") + "\n" + numbered(30, "N{0} -> 't{0}' | ε\n");
const std::string parted_optionals =
    "S ->" + numbered(30, " N{0} 'x'") + " | 'y'\n" + numbered(30, "N{0} -> 't{0}' | ε\n");
const std::string ladder = numbered(30, "A{0} -> A{1} 'a' | A{1} 'b' 'c'\n") + "A30 -> A0 'd' | 'e'\n";

template <class Error, class Call> std::string message_of(Call call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

void check_step(const Grammar& before, const std::string& first, const std::string& step) {
  SCOPED_TRACE(first + " " + step);
  Grammar got;
  try {
    got = after(before, first + " " + step, 50'000);
  } catch (const LimitReached&) {
    EXPECT_TRUE(step.find("-recursion") != std::string::npos || step.ends_with("=substitution"));
    return;
  }
  EXPECT_TRUE(same_language(before, got, size_of(got) < 300 ? 4 : 3));
  EXPECT_TRUE(keeps_promise(got, step));
  EXPECT_EQ(productions(grammar_of("g.cfg", print_textbook(got))), productions(got));
}

TEST(Steps, KeepTheLanguageAndTheirPromiseAndReadBack) {
  constexpr const char* preludes[] = {"", "", "", "", "remove-units", "left-factor", "remove-epsilon"};
  std::mt19937 random(1);
  for (int round = 0; round < 100; ++round) {
    const std::string text = random_grammar(random);
    SCOPED_TRACE(text);
    for (const std::string& step : plain_steps()) check_step(grammar_of("g.cfg", text), preludes[random() % 7], step);
    check_step(grammar_of("g.cfg", text), "", "inline=S");
  }
}

TEST(Steps, TakeGrammarsWithLittleOrNothingInThem) {
  for (const char* text :
       {"%start S", "S -> S", "S -> ε", "S -> SS | ε", "S -> Sa", "S -> aB | c", "S -> A\nA -> S\nB -> b",
        "S -> AA\nA -> ε", "S -> a | a", "%start B\nA -> a\nB -> BA | ε"}) {
    SCOPED_TRACE(text);
    for (const std::string& step : plain_steps()) check_step(grammar_of("g.cfg", text), "", step);
  }
}

TEST(Steps, GiveReadableNamesInTheAuthorsOrder) {
  const char* cases[][3] = {
      {"E -> E+T | T\nT -> Tn | n", "remove-left-recursion",
       "E -> T E'\nE' -> + T E' | ε\nT -> n T'\nT' -> n T' | ε\n"},
      {"E -> Ea | E'\nE' -> b", "remove-left-recursion", "E -> E' E''\nE'' -> a E'' | ε\nE' -> b\n"},
      {"S -> a T_a a\nT_a -> b", "gnf", "S -> a T_a X_a\nT_a -> b\nX_a -> a\n"},
      {"T -> (T);1 | n", "cnf",
       "T -> X_( T_1 | n\nT_1 -> T T_2\nT_2 -> X_) T_3\nT_3 -> X_semi X_1\nX_( -> (\nX_) -> )\nX_semi -> ;\nX_1 -> "
       "1\n"},
      {"S -> aBb\nB -> Nc\nN -> x | y", "weak-gnf", "S -> a N c b\nN -> x | y\n"},
      {"S -> aBb\nB -> Nc\nN -> x | y", "weak-gnf=substitution", "S -> a B b\nB -> x c | y c\n"},
      {"S -> AAA | BAA\nA -> a\nB -> b", "cnf", "S -> A S_1 | B S_1\nS_1 -> A A\nA -> a\nB -> b\n"},
      {"S -> aA | ε\nA -> b | ε", "remove-epsilon", "S -> a A | a | ε\nA -> b\n"},
      {"S -> aB\nB -> bB | c", "inline=B", "S -> a b B | a c\nB -> b B | c\n"},
      {"S -> aaa | aaaa", "extract=aa", "S -> X a | X X\nX -> a a\n"},
      {"S -> Ab | c\nA -> Aa", "remove-left-recursion", "S -> c\n"},
      {"S -> Ab\nB -> Sc\nA -> a", "remove-left-recursion", "S -> A b\nB -> S c\nA -> a\n"},
  };
  for (const auto& [text, steps, result] : cases)
    EXPECT_EQ(print_textbook(after(grammar_of("g.cfg", text), steps)), result);
}

TEST(Steps, TheRuleOfEverySignReadsBackUnderItsName) {
  std::string signs = "'×' '÷' '·' '¬' '∧' '∨' '∪' '∩' '↑' '≤' '≥' '≠' '→'";
  for (char sign = '!'; sign <= '~'; ++sign)
    if (std::isalnum(sign) == 0) signs += fmt::format(" '\\x{:02x}'", int{sign});
  for (const char* step : {"cnf", "gnf"}) {
    const Grammar got = after(grammar_of("g.cfg", "S -> 'a' " + signs), step);
    EXPECT_EQ(productions(grammar_of("g.cfg", print_textbook(got))), productions(got));
  }
}

TEST(Steps, ThoseForFragmentsKeepWhatHasNoRule) {
  const char* cases[][3] = {
      {"E -> E+T | T", "remove-left-recursion", "E -> T E'\nE' -> + T E' | ε\n%nonterminal T\n"},
      {"E -> E+T | T", "left-corner", "E -> T E'\nE' -> + T E' | ε\n%nonterminal T\n"},
      {"E -> E+T | T", "ll", "E -> T E'\nE' -> + T E' | ε\n%nonterminal T\n"},
      {"E -> T+E | T", "remove-right-recursion", "E -> E' T\nE' -> E' T + | ε\n%nonterminal T\n"},
      {"E -> T+E | T", "left-factor inline=E'", "E -> T + E | T\n%nonterminal T\n"},
      {"E -> aT | bT", "right-factor", "E -> E' T\nE' -> a | b\n%nonterminal T\n"},
      {"E -> aT | b", "extract=aT", "E -> X | b\nX -> a T\n%nonterminal T\n"},
      {"E -> Ab | T\nA -> Ec", "expose-left-recursion", "E -> A b | T\nA -> A b c | T c\n%nonterminal T\n"},
      {"E -> aT | b", "left-factor remove-useless", "E -> b\n"},
      {"E -> aT | b", "cnf", "E -> b\n"},
  };
  for (const auto& [text, steps, result] : cases)
    EXPECT_EQ(print_textbook(after(grammar_of("g.cfg", text), steps)), result) << steps;
}

TEST(Steps, GiveNativeGrammarsThatReadBack) {
  const Grammar before =
      grammar_of("g.pdg", "%token N /[0-9]+/; list : (sum (',' sum)*)? 'é'+ ; ?sum : sum '+' N | N ;");
  for (const std::string& step : plain_steps()) {
    SCOPED_TRACE(step);
    const Grammar got = after(before, step);
    EXPECT_TRUE(same_language(before, got, 6));
    EXPECT_EQ(productions(grammar_of("g.pdg", print_native(got).text)), productions(got));
  }
}

TEST(Steps, WrongCallsSayWhatIsWrong) {
  const char* cases[][2] = {
      {"remove-unit", "unknown step 'remove-unit'; did you mean 'remove-units'?"},
      {"cnf=x", "step cnf does not take '=x'; write cnf or cnf=classic"},
      {"gnf=", "step gnf does not take '='; write gnf or gnf=substitution or gnf=left-corner"},
      {"inline", "step inline is written inline=RULE"},
      {"inline=lsit", "there is no rule 'lsit' to inline; did you mean 'list'?"},
      {"extract=az", "cannot extract 'az': no symbol of the grammar begins 'z'"},
      {"extract=ba", "cannot extract 'b' 'a': no alternative holds that sequence"},
  };
  for (const auto& each : cases)
    EXPECT_EQ(message_of<Fault>([&] { after(grammar_of("g.cfg", "list -> a b | a list"), each[0]); }), each[1]);
}

TEST(Steps, ExplainingChangesNoResult) {
  std::mt19937 random(2);
  for (int round = 0; round < 20; ++round) {
    const Grammar before = grammar_of("g.cfg", random_grammar(random));
    for (const std::string step : {"proper", "cnf", "gnf", "gnf=left-corner", "ll", "right-factor"}) {
      Grammar got = before;
      Explanation explanation;
      Diagnostics diagnostics;
      apply_steps(got, {&step, 1}, {.explanation = &explanation}, diagnostics);
      EXPECT_EQ(productions(got), productions(after(before, step)));

      // What the stages say that they removed and added must lead from the one grammar to the other.
      std::set<std::string> lines;
      const auto lines_of = [&](const Grammar& grammar) {
        std::set<std::string> found;
        for (const std::string& line : productions(grammar))
          if (!line.starts_with("start")) found.insert(line);
        return found;
      };
      const auto listed = [&](const std::vector<Explanation::Fragment>& rules) {
        Grammar grammar = explanation.symbols;
        for (const Explanation::Fragment& rule : rules)
          for (const Sequence& symbols : rule.parts) grammar.rules[rule.rule].alternatives.push_back({symbols});
        return rules.empty() ? std::set<std::string>{} : lines_of(grammar);
      };
      lines = lines_of(before);
      for (const Explanation::Stage& stage : explanation.steps.at(0).stages) {
        for (const std::string& line : listed(stage.removed)) lines.erase(line);
        lines.merge(listed(stage.added));
      }
      EXPECT_EQ(lines, lines_of(got)) << step << '\n' << print_textbook(before);
    }
  }
}

TEST(Sizes, NormalFormsStayPolynomial) {
  for (const std::string& text : {optionals, parted_optionals, ladder}) {
    const Grammar before = grammar_of("g.cfg", text);
    for (const char* step : {"cnf", "gnf", "weak-gnf", "left-corner", "ll"}) {
      SCOPED_TRACE(step);
      const Grammar got = after(before, step);
      EXPECT_LE(size_of(got), 5000);
      EXPECT_TRUE(same_language(before, got, 2));
      EXPECT_TRUE(keeps_promise(got, step));
    }
  }
}

TEST(Sizes, GreibachFormIsTheCoursesUnlessAnotherFitsABoardBetter) {
  const auto alternatives = [](const std::string& text, const char* step) {
    return productions(after(grammar_of("g.cfg", text), step)).size() - 1;
  };
  EXPECT_LE(alternatives("S -> XSX | cY\nX -> Y | S\nY -> d | ε", "gnf"), 60);
  EXPECT_EQ(alternatives("A -> BC\nB -> CA | b\nC -> AB | a", "gnf"),
            alternatives("A -> BC\nB -> CA | b\nC -> AB | a", "gnf=substitution"));
}

TEST(Sizes, RulesThatDeriveEachOtherDoNotMultiplyGreibachForm) {
  const Grammar before = grammar_of("g.cfg", "S -> ε | Cab | A | bASA\nB -> bAaA | ε | ASC\n"
                                             "A -> CCCC | BBaS | BS | Sa\nC -> SBSb | ε | Ab | SAS");
  for (const std::string step : {"gnf", "weak-gnf=left-corner"}) {
    const Grammar got = after(before, "remove-epsilon " + step);
    EXPECT_LE(size_of(got), 10'000);
    EXPECT_TRUE(same_language(before, got, 4));
    EXPECT_TRUE(keeps_promise(got, step));
  }
}

TEST(Sizes, RepeatedNullableSymbolsDoNotExplode) {
  EXPECT_EQ(after(grammar_of("g.cfg", "S -> b" + std::string(40, 'A') + "\nA -> a | ε"), "remove-epsilon")
                .rules[RuleId{0}]
                .alternatives.size(),
            41);
}

TEST(Sizes, AStepThatExplodesNamesItselfAndWhatToUse) {
  const auto refusal = [](const std::string& text, const char* step) {
    return message_of<LimitReached>([&] { after(grammar_of("g.cfg", text), step, 10'000); });
  };
  EXPECT_EQ(refusal(ladder, "gnf=substitution"),
            "step gnf=substitution makes the grammar larger than the size limit of 10000; use gnf=left-corner, whose "
            "size is polynomial, or raise --max-size");
  EXPECT_NE(refusal(ladder, "remove-left-recursion").find("use left-corner"), std::string::npos);
  EXPECT_NE(refusal(optionals, "remove-epsilon").find("use cnf"), std::string::npos);
  EXPECT_NE(refusal(numbered(3000, "A{0} -> A{1}\n") + "A3000 -> 'a'", "remove-units").find("more work"),
            std::string::npos);
}

TEST(Sizes, TheLimitIsExact) {
  const Grammar before = grammar_of("g.cfg", "S -> AA\nA -> a | b | c");
  EXPECT_EQ(size_of(after(before, "remove-units", 9)), 9);
  EXPECT_THROW(after(before, "remove-units", 8), LimitReached);
}

TEST(Sizes, AFormThatExplodesStops) {
  // Each of these rules is a goal, and each goal copies them all.
  const WrittenGrammar ring = grammar_of("g.cfg", numbered(1000, "A{0} -> A{1} 'a' A{1} | 'b'\n") + "A1000 -> A0 'c'");
  Diagnostics diagnostics;
  EXPECT_EQ(message_of<LimitReached>([&] { to_form(ring, Form::gnf, diagnostics); }),
            "form gnf makes the grammar larger than the size limit of 2000000; use --form ll");
}

} // namespace
} // namespace pdagen::test
