// The transform command.

#include "tests/sandbox/sandbox.hpp"
#include "transforms/steps/apply_steps.hpp"

namespace pdagen::test {
namespace {

using Transform = Sandbox;

TEST_F(Transform, ItsPageHasAnExampleOfEveryStep) {
  const std::string commands =
      output_of(R"(sed -n 's/^\$ .*pdagen transform//p' "$SOURCE/docs/transforms.md" | tr '\n' ' ')");
  for (const tool::StepDefinition& step : tool::all_steps())
    EXPECT_TRUE(contains(commands, " " + std::string(step.name) + (step.operand.empty() ? " " : "=")));
}

TEST_F(Transform, ANativeGrammarKeepsItsTokensAndSaysWhatItLoses) {
  write("g.pdg",
        "%token N /[0-9]+/;\n%left '+';\ne <int> : a=e '+' b=e -> add { return a + b; } | N { return 1; } ;\n");
  const Ran unchanged = run("pdagen transform g.pdg");
  EXPECT_EQ(unchanged.err, "");
  EXPECT_TRUE(contains(unchanged.out, "%left '+';"));
  EXPECT_TRUE(contains(unchanged.out, "return a + b;"));

  const Ran changed = run("pdagen transform g.pdg remove-left-recursion");
  EXPECT_EQ(changed.out, "%token N /[0-9]+/;\n\ne : N e_tail ;\ne_tail : '+' e e_tail | %empty ;\n");
  for (const char* lost : {"warning: actions", "warning: the names of alternatives", "warning: precedence"})
    EXPECT_TRUE(contains(changed.err, lost));
}

TEST_F(Transform, AnExplanationReadsBackAsItsResult) {
  write("g.cfg", "S -> S '#' A | A\nA -> a A | ε\n");
  write("g.pdg", "s : s '\\n' 'a'* | 'b' ;\n");
  for (const std::string file : {"g.cfg", "g.pdg"})
    EXPECT_EQ(
        output_of("pdagen transform " + file + " ll cnf --explain -o out" + file + " && pdagen transform out" + file),
        output_of("pdagen transform " + file + " ll cnf"));
}

TEST_F(Transform, StepsOnTheRightAreExplainedTheRightWayRound) {
  write("g.cfg", "S -> abS | cd\n");
  const std::string working = output_of("pdagen transform g.cfg remove-right-recursion --explain");
  EXPECT_TRUE(contains(working, "S -> a b S | c d is directly right-recursive"));
  EXPECT_TRUE(contains(working, "#     S' -> S' a b | ε\n"));
}

TEST_F(Transform, ExplanationsComeAsLatexAndJson) {
  write("g.cfg", "S -> A '%'\nA -> '{' | ε\n");
  const std::string latex = output_of("pdagen transform g.cfg remove-epsilon --explain --format latex");
  EXPECT_TRUE(latex.starts_with("\\documentclass") && latex.ends_with("\\end{document}\n"));
  EXPECT_TRUE(contains(latex, "Round 1: $\\{A\\}$"));
  EXPECT_TRUE(contains(latex, "$S \\to A\\;\\texttt{\\%}$ gives"));
  const std::string json = output_of("pdagen transform g.cfg remove-epsilon --explain --format json");
  EXPECT_TRUE(json.starts_with(R"({"start":"S")"));
  EXPECT_TRUE(contains(json, R"("removed":[{"lhs":"A","rhs":[]}],"added":[{"lhs":"S","rhs":["'%'"]}])"));
}

TEST_F(Transform, FailuresHaveTheirStatusAndWriteNothing) {
  write("g.cfg", "S -> AAAA\nA -> a | b | c\n");
  EXPECT_EQ(run("pdagen transform g.cfg inline=A --max-size 50 -o out").status, 3);
  EXPECT_EQ(run("pdagen transform g.cfg cnf gfn -o out").status, 2);
  EXPECT_EQ(output_of("ls"), "g.cfg\n");
}

} // namespace
} // namespace pdagen::test
