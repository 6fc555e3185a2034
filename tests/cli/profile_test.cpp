// What the tool tells of hard decisions: `parse --profile` and `generate --no-search`.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class HardDecisions : public Sandbox {
protected:
  HardDecisions() {
    const std::string lines = "%skip /\\s+/;\nfile : line* ;\n";
    write("easy.pdg", lines + "line : 'a' ';' ;");
    write("far.pdg", lines + "line : 'a'* 'b' ';' | 'a'* 'a' 'c' ';' ;");
    write("mirror.pdg", lines + "line : mirror ';' ;\nmirror : 'a' mirror 'a' | 'b' mirror 'b' | 'a' | 'b' ;");
  }
};

TEST_F(HardDecisions, AProfileNamesTheRuleAndThePlaceWhereItCostMost) {
  write("short.txt", "aba;");
  write("long.txt", "a;\nb;\nabbaababaabba;\n");
  const std::string profile = output_of("pdagen parse mirror.pdg short.txt long.txt --profile");
  EXPECT_TRUE(contains(profile, "In 25 bytes, 1 decision cost "));
  EXPECT_TRUE(contains(profile, "100.0%  mirror.pdg:4:1: rule mirror\n"));
  EXPECT_TRUE(contains(profile, " in 1 wrong guess\n"));
  EXPECT_TRUE(contains(profile, ", at long.txt:3:"));
}

TEST_F(HardDecisions, AProfileSaysWhenThereAreNone) {
  EXPECT_EQ(output_of("printf 'a;a;' | pdagen parse easy.pdg --profile"),
            "No decision looked past the next token or took back a guess in 4 bytes.\n");
}

TEST_F(HardDecisions, AProfileStillReportsErrors) {
  const Ran ran = run("printf 'abba;' | pdagen parse mirror.pdg --profile");
  EXPECT_EQ(ran.status, 1);
  EXPECT_TRUE(contains(ran.err, ":1:5: error: "));
  EXPECT_TRUE(contains(ran.out, "mirror.pdg:4:1: rule mirror\n"));
}

TEST_F(HardDecisions, NoSearchAllowsAnyLookahead) {
  output_of(
      "pdagen generate far.pdg -o strict --no-search && pdagen generate far.pdg -o plain && diff -r strict plain");
}

TEST_F(HardDecisions, NoSearchRefusesAGuessAndWritesNothing) {
  const Ran ran = run("pdagen generate mirror.pdg -o out --no-search");
  EXPECT_EQ(ran.status, 2);
  EXPECT_TRUE(contains(ran.err, "mirror.pdg:4:1: error: "));
  EXPECT_TRUE(contains(ran.err, "needs a search"));
  EXPECT_EQ(run("test -e out").status, 1);
}

} // namespace
} // namespace pdagen::test
