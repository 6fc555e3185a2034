// What the commands print for a board or a handout. docs/course.md has the plain cases.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Views : public Sandbox {
protected:
  Views() {
    write("sum.cfg", "E -> T+E | T\nT -> (E) | n");
    write("left.cfg", "E -> E-n | n");
    write("signs.cfg",
          R"(S -> '%' S_1 '{' S | '\\' <a b> '&' | '[' "'" ']' | E' '×' 'é' 'ж' '<' ',' '"' '#' '$' '^' '_' '~'
                          S_1 -> ε | 'Z' | 'id'
                          <a b> -> '}'
                          E' -> 'α')");
    write("signs", R"(%id{%{α×éж<,"#$^_~)");
  }

  bool lacks(const std::string& command) const { return run(command).status != 0; }

  /// Nothing may stick out of the page either.
  void expect_compiles(const std::string& call) const {
    const Ran ran = run("rm -f out.*; pdagen " + call +
                        " --format latex -o out.tex; timeout 100 pdflatex -halt-on-error out.tex && test -s out.pdf");
    EXPECT_EQ(ran.status, 0) << call << '\n' << ran.out << ran.err;
    EXPECT_FALSE(contains(ran.out, "Overfull")) << call << '\n' << ran.out;
  }
};

TEST_F(Views, LatexCompiles) {
  if (lacks("kpsewhich tikz-qtree.sty")) GTEST_SKIP() << "LaTeX with tikz-qtree is not installed";
  output_of("pdagen transform signs.cfg cnf -o chomsky.cfg");
  write("deep", std::string(17, '(') + 'n' + std::string(17, ')'));
  write("deeper", std::string(60, '(') + 'n' + std::string(60, ')'));
  write("wrong", "n+");
  for (const char* call :
       {"automaton signs.cfg --form gnf", "trace signs.cfg signs", "trace sum.cfg --text '((n)?' --memo",
        "parse signs.cfg signs", "parse sum.cfg deep wrong deeper", "parse chomsky.cfg signs --cyk",
        "analyze signs.cfg --explain", "transform sum.cfg cnf=classic --explain --letters"})
    expect_compiles(call);
}

TEST_F(Views, GraphvizDrawsTheAutomaton) {
  if (lacks("command -v dot")) GTEST_SKIP() << "Graphviz is not installed";
  const std::string picture = output_of("pdagen automaton signs.cfg --form as-is --format dot | dot -Tsvg");
  for (const char* label : {">&amp;, &amp; → ε<", ">ε, S_1 → id<", "&lt;a b&gt;"})
    EXPECT_TRUE(contains(picture, label));
}

TEST_F(Views, JflapGetsOneCharacterForEachStackSymbol) {
  write("g.cfg", "Z -> 'id' A' '<' 'id' | A' ' '\nA' -> 'A' | ε");
  const std::string file = output_of("pdagen automaton g.cfg --form as-is --format jflap");
  for (const char* part :
       {"<type>pda</type>", "<read/><pop>Z</pop><push>BZ</push>", "<read/><pop>B</pop><push>DC&lt;D</push>",
        "<read>id</read><pop>D</pop><push/>", "<read>E</read><pop>E</pop>", "<to>2</to><read/><pop>Z</pop><push/>",
        "<text>B is Z\nC is A'\nD is 'id'\nE is ' ', on the tape too</text>"})
    EXPECT_TRUE(contains(file, part));
}

TEST_F(Views, TheAutomatonSaysWhatItCannotBe) {
  write("g.pdg", "%nonassoc '<'; e : e '<' e | 'n' ;");
  EXPECT_TRUE(contains(run("pdagen automaton g.pdg").err, "may accept more"));
  const Ran empty = run("echo 'S -> aS' | pdagen automaton - --form gnf --format json");
  EXPECT_TRUE(contains(empty.out, R"("bottom":"S","moves":[]})"));
  EXPECT_TRUE(contains(empty.err, "warning: the grammar has no sentences"));
}

TEST_F(Views, AChainEndsWithTheFurthestAttempt) {
  const Ran ran = run("pdagen trace sum.cfg --text '(n' --format chain");
  EXPECT_EQ(ran.status, 1);
  EXPECT_TRUE(contains(ran.out, "⊢ (q, ε, +E)+E)\n\nRejected"));
  EXPECT_EQ(run("pdagen trace sum.cfg --text n+n --format chain --max-steps 2").status, 3);
  EXPECT_EQ(output_of("pdagen trace sum.cfg --text '((n))' --format chain --memo"),
            output_of("pdagen trace sum.cfg --text '((n))' --format chain"));
}

TEST_F(Views, TheLatexTableCountsAsTheTextDoes) {
  const std::string call = "pdagen trace sum.cfg --text '((n)+n' --memo 2> /dev/null ";
  const std::string numbers = R"( | tr '~' ' ' | grep -oE '^ *[0-9]+ |step [0-9]+|remembered' | tr -d ' ')";
  EXPECT_EQ(run(call + "--format latex" + numbers).out, run(call + numbers).out);
}

TEST_F(Views, ADerivationKeepsLiteralsApartFromNames) {
  write("g.pdg", "%token N /[0-9]+/; s : 's' N ' ' s? ;");
  EXPECT_EQ(output_of("pdagen parse g.pdg --text 's12 ' --format derivation"), "s\n=> 's' N ' '\n");
  EXPECT_EQ(run("printf 'n-n\\n-\\n' | pdagen parse left.cfg --lines --format rightmost").out,
            "E => E - n => n - n\nrejected\n");
}

TEST_F(Views, CykNeedsChomskyFormAndAShortTape) {
  const Ran refused = run("pdagen parse sum.cfg --cyk --text n");
  EXPECT_EQ(refused.status, 2);
  EXPECT_TRUE(contains(refused.err, "E -> T + E is neither one terminal nor two nonterminals"));
  write("g.cfg", "S -> SS | a");
  EXPECT_EQ(run("pdagen parse g.cfg --cyk --text " + std::string(101, 'a')).status, 3);
  const Ran rejected = run("printf '\\nab' | pdagen parse g.cfg --cyk --lines");
  EXPECT_EQ(rejected.status, 1);
  EXPECT_TRUE(contains(rejected.out, "S has no empty alternative.\n\n2 | ∅\n1 | {S}  ∅\n    a    ?\n"));
}

TEST_F(Views, TheWorkingOfSetsComesAsJson) {
  EXPECT_TRUE(
      contains(output_of("pdagen analyze left.cfg --explain --format json"),
               R"("first_rounds":[[{"set":"E","terminals":["'n'"],"rule":"E","alt":2}]],"follow_rounds":)"
               R"([[{"set":"E","terminals":["$end"]}],[{"set":"E","terminals":["'-'"],"rule":"E","alt":1}]]})"));
}

TEST_F(Views, TheLecturesGrammarRunsAsItsHandMadeFormDoes) {
  const auto cost = [&](const std::string& call) {
    return output_of("pdagen trace \"$SOURCE\"/samples/lecture/" + call +
                     " --text 'tfi(ti,ti){dti;i=iv(ivi);ri;};m{dti;rl;};' --format json | grep -c expand");
  };
  EXPECT_LE(std::stoi(cost("lecture.cfg --form weak-gnf")), 2 * std::stoi(cost("lecture-gnf.cfg")));
}

TEST_F(Views, LettersAreJoinedOnlyWhereTheyReadBack) {
  EXPECT_EQ(output_of("pdagen transform left.cfg remove-left-recursion --letters"), "E -> nE'\nE' -> -nE' | ε\n");
  const Ran native = run("echo \"s : 'a' 'b' ;\" | pdagen transform - --notation pdg --letters");
  EXPECT_TRUE(contains(native.err, "--letters has no effect"));
  EXPECT_EQ(output_of("pdagen transform signs.cfg cnf --letters | pdagen transform -"),
            output_of("pdagen transform signs.cfg cnf"));
}

} // namespace
} // namespace pdagen::test
