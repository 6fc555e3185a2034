// The transform command, and the examples on its page.

#include "tests/sandbox/sandbox.hpp"
#include "transforms/apply_steps.hpp"

#include <sstream>

namespace pdagen::test {
namespace {

using Transform = Sandbox;

struct Example {
  std::string command, output;
};

/// Each `$ command` in a console block, with the lines up to the next one.
std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  std::istringstream lines(page);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```"))
      inside = line == "```console";
    else if (inside && line.starts_with("$ "))
      examples.push_back({line.substr(2), ""});
    else if (inside)
      examples.back().output += line + '\n';
  }
  return examples;
}

TEST_F(Transform, ItsPageHasATrueExampleOfEveryStep) {
  std::string commands;
  for (const Example& example : examples_in(output_of("cat \"$SOURCE/docs/transforms.md\""))) {
    const Ran ran = run(example.command);
    EXPECT_EQ(ran.err + ran.out, example.output) << example.command;
    commands += example.command.substr(example.command.find("pdagen transform")) + ' ';
  }
  for (const tool::Step& step : tool::all_steps())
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
