// `compare` with a class's answers.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Marking : public Sandbox {
protected:
  Marking() {
    write("model.cfg", "S -> aSb | ab");
    write("right.cfg", "S -> aSB | aB\nB -> b");
    write("wrong.cfg", "S -> aSB | a\nB -> b");
    write("prose.cfg", "no rules here");
  }
};

TEST_F(Marking, NoAnswerStopsTheRest) {
  // Reading it reaches the limit on nesting.
  write("endless.pdg", "s : " + std::string(500, '(') + "'a'" + std::string(500, ')') + ';');
  const std::string call = "pdagen compare model.cfg prose.cfg absent.cfg endless.pdg wrong.cfg model.cfg right.cfg "
                           "--length 8 --require gnf";
  const Ran csv = run(call + " --format csv");
  EXPECT_EQ(csv.status, 1);
  EXPECT_EQ(csv.out, "file,verdict,witness\nprose.cfg,unreadable,\nabsent.cfg,unreadable,\nendless.pdg,undecided,\n"
                     "wrong.cfg,differs,a\n"
                     "model.cfg,wrong-form,\"S -> a S b has a terminal after its first symbol\"\nright.cfg,same,\n");
  for (const char* file : {"prose.cfg", "absent.cfg", "endless.pdg"}) EXPECT_TRUE(contains(csv.err, file));
  const Ran text = run(call);
  EXPECT_EQ(text.status, 3);
  EXPECT_TRUE(contains(text.out, "wrong.cfg: differs\n  Only wrong.cfg has this sentence of 1 token:\n  a\n"));
}

TEST_F(Marking, AComparisonThatReachesItsLimitIsUndecided) {
  EXPECT_EQ(run("pdagen compare model.cfg right.cfg wrong.cfg --length 9999 --format csv").out,
            "file,verdict,witness\nright.cfg,undecided,\nwrong.cfg,differs,a\n");
}

TEST_F(Marking, FaultsOfTheModelOrTheCallAreNoVerdicts) {
  for (const std::string call : {"prose.cfg right.cfg", "model.cfg right.cfg --require inline=B", "- right.cfg -",
                                 "model.cfg right.cfg --require cnf,", "model.cfg right.cfg --require gnf=fast"}) {
    const Ran ran = run("pdagen compare --length 3 --format csv " + call);
    EXPECT_EQ(ran.status, 2) << call;
    EXPECT_EQ(ran.out, "") << call;
  }
  EXPECT_EQ(run("pdagen compare model.cfg right.cfg --length 9 --require gnf,remove-units --format csv").status, 0);
  EXPECT_EQ(run("pdagen compare model.cfg right.cfg --length 9 --require gnf,left-factor").status, 1);
}

TEST_F(Marking, NamesAndWitnessesStayText) {
  write("none.cfg", "%start S");
  const std::pair<std::string, std::string> fields[] = {
      {"=A1", "'=A1"}, {"+a", "'+a"},     {"@a", "'@a"},     {"007", "'007"},      {"1e5", "'1e5"},
      {"(1)", "'(1)"}, {"1mar", "'1mar"}, {"true", "'true"}, {"a,b", "\"a,b\""},   {"-a;b", "\"'-a;b\""},
      {"a1b", "a1b"},  {"(n)", "(n)"},    {"'a", "''a"},     {"a\"b", R"("a""b")"}};
  for (const auto& [text, field] : fields) {
    const std::string quote = text.find('"') == std::string::npos ? "\"" : "'";
    write("answers/" + text, "S -> " + quote + text + quote);
    EXPECT_EQ(run("(cd answers; pdagen compare ../none.cfg --length 1 --format csv -- *); rm -r answers").out,
              "file,verdict,witness\n" + field + ",differs," + field + '\n');
  }
  write("two\nlines", "%start S");
  EXPECT_TRUE(output_of("pdagen compare none.cfg two* --length 1 --format csv").ends_with("\ntwo\\nlines,same,\n"));
}

} // namespace
} // namespace pdagen::test
