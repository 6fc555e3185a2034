// The text and JSON views, from `pdagen trace` and from generated programs.

#include "tests/sandbox/sandbox.hpp"

#include <algorithm>

namespace pdagen::test {
namespace {

class Trace : public Sandbox {
protected:
  Trace() {
    write("sum.cfg", "E -> T+E | T\nT -> (E) | n");
    write("left.cfg", "E -> E-n | n");
  }

  std::string table_of(const std::string& file, const std::string& grammar, const std::string& arguments) const {
    write(file, grammar);
    return run("pdagen trace " + file + ' ' + arguments).out;
  }
};

TEST_F(Trace, ARuleThatHasMatchedIsReopened) {
  const std::string table =
      output_of("pdagen trace \"$SOURCE/samples/lecture/lecture-gnf.cfg\" --text 'm{dti;i=l;rl;};'");
  for (const char* part : {"Z0 ;};ErN ", "N(1) → dti;\n", "'r' does not match 'i': back to step 2\n", "N(5) → dti;N\n",
                           "derivation:\n  S(1) N(5) N(3) E(2) E(2)\n"})
    EXPECT_TRUE(contains(table, part));
}

TEST_F(Trace, LeftRecursionRunsInGreibachFormAndEndsWithTheAuthorsTree) {
  const std::string table = output_of("pdagen trace left.cfg --text n-n");
  EXPECT_TRUE(
      table.starts_with("The grammar is left-recursive, so the automaton runs its Greibach form. With --form weak-gnf, "
                        "terminals stay on the stack.\n\nGrammar:\n"));
  EXPECT_TRUE(table.ends_with("\nTree:\n" + output_of("pdagen parse left.cfg --text n-n"))) << table;
  const Ran refused = run("pdagen trace left.cfg --text n --form as-is");
  EXPECT_EQ(refused.status, 2);
  EXPECT_TRUE(contains(refused.err, "E → E"));
}

TEST_F(Trace, EachDeadEndIsExplained) {
  EXPECT_TRUE(
      contains(run("pdagen trace sum.cfg --text 'n)'").out, "the stack is empty before ')': no choice is left"));
  EXPECT_TRUE(contains(run("pdagen trace sum.cfg --text 'n+'").out, "no alternative of E fits the end of the tape"));
  EXPECT_TRUE(contains(
      table_of("g.pdg", "%nonassoc '<';\ns : e | '(' e '<' ')' ;\ne : e '<' e | 'n' ;", "--text 'n<n<n' --form ll"),
      "matched 3 tokens and met '<'"));
  const Ran ran = run("pdagen trace sum.cfg --text '(n?)'");
  EXPECT_EQ(ran.status, 1);
  EXPECT_TRUE(contains(ran.out, "matched 2 tokens and met text that is no token"));
  EXPECT_TRUE(contains(ran.err, "<text>:1:3: error"));
}

TEST_F(Trace, SymbolsAreSpacedAndQuotedWhereTheyCouldBeMisread) {
  EXPECT_TRUE(contains(table_of("g.cfg", "S -> id := E\nE -> id", "--text 'id:=id'"), "S(1) → id := E\n"));
  EXPECT_TRUE(contains(table_of("g.pdg", R"(s : 's' ' ' '\x1B' ;)", "--text s"), R"(s(1) → 's' ' ' <U+001B>)"));
}

TEST_F(Trace, LongTapesAndStacksAreWindowed) {
  write("tape", std::string(500, '[') + 'x' + std::string(500, ']'));
  const std::string table = table_of("g.cfg", "S -> [S] | x", "tape");
  EXPECT_TRUE(contains(table, "   501  x" + std::string(30, ']') + "…  Z0 …" + std::string(27, ']') + "S  S(2) → x\n"));
}

TEST_F(Trace, PlainBacktrackingStopsAtItsLimitWhereRememberingFinishes) {
  const std::string hard = "pdagen trace sum.cfg --max-steps 5000 --text '" + std::string(20, '(') + "n'";
  const Ran plain = run(hard + " --format json");
  EXPECT_EQ(plain.status, 3);
  EXPECT_EQ(std::ranges::count(plain.out, '\n'), 5001);
  EXPECT_TRUE(contains(plain.err, "--memo"));
  const Ran memo = run(hard + " --memo");
  EXPECT_EQ(memo.status, 1);
  EXPECT_TRUE(contains(memo.out, "Plain backtracking has not finished after"));
}

TEST_F(Trace, AnUnreadableInputLeavesTheOutputFileAlone) {
  write("old.html", "old");
  EXPECT_EQ(run("pdagen trace sum.cfg missing --format html -o old.html").status, 2);
  EXPECT_EQ(read("old.html"), "old");
}

TEST_F(Trace, AGeneratedProgramPrintsTheSame) {
  output_of("pdagen generate sum.cfg -o out --main --form as-is && cat out/*.cpp >out/all.cc && "
            "\"$CXX\" -std=c++17 out/all.cc -o sum");
  for (const std::string arguments :
       {"--text n+n", "--text '(n' --memo", "--text n --format json", "--text n --max-steps 2"}) {
    const Ran tool = run("pdagen trace sum.cfg " + arguments), program = run("./sum --trace " + arguments);
    EXPECT_EQ(program.out, tool.out);
    EXPECT_EQ(program.status, tool.status);
  }
  EXPECT_TRUE(contains(run("./sum --memo --text n").err, "--memo needs --trace"));
  EXPECT_EQ(run("./sum --text n --max-memory 10").status, 3);
}

TEST_F(Trace, ParseTakesLimits) {
  write("g.cfg", "S -> aSa | ε");
  const std::string parse = "pdagen parse g.cfg --text " + std::string(200, 'a');
  const std::pair<const char*, int> calls[] = {
      {" --max-steps 10", 3}, {" --max-steps 1000000", 0}, {" --max-memory 1k", 3}, {" --max-memory 9M", 0},
      {" --max-steps 1K", 2}, {" --max-steps=-1", 2},      {" --max-memory M", 2},  {" --max-memory 99999999999G", 2},
  };
  for (const auto& [limit, status] : calls) EXPECT_EQ(run(parse + limit).status, status) << limit;
}

} // namespace
} // namespace pdagen::test
