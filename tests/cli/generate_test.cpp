// Which files `generate` writes, and when.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Generate : public Sandbox {
protected:
  Generate() { write("one.v2.cfg", "S -> a"); }

  /// The files that a command writes anew, whether it succeeds or not.
  std::string written_by(const std::string& command) const {
    return output_of("find out -type f -exec touch -d 2001-01-01 {} +; " + command +
                     "; find out -type f -newermt 2002-01-01 | sort | xargs");
  }
};

TEST_F(Generate, TwoParsersShareAFolderAndAProgram) {
  write("main.cpp",
        "#include \"a.hpp\"\n#include \"b.hpp\"\n"
        "int main() { return a::recognize(\"a\") && b::recognize(\"b\") && !b::recognize(\"a\") ? 0 : 1; }");
  output_of("pdagen generate one.v2.cfg -o new/out/ --name a & first=$!\n"
            "echo 'S -> b' | pdagen generate - -o new/out --name b --backend table && wait $first");
  EXPECT_EQ(output_of("LC_ALL=C ls -A new/out | xargs"),
            "a.cpp a.hpp a_tables.inc a_views.hpp b.cpp b.hpp b_tables.inc b_views.hpp pdagen\n");
  output_of("\"$CXX\" -std=c++17 -Inew/out main.cpp new/out/*.cpp && ./a.out");
}

TEST_F(Generate, UnchangedFilesAreLeftAloneWhereBuildRulesAllow) {
  const std::string generate = "pdagen generate one.v2.cfg -o out";
  output_of(generate);
  EXPECT_EQ(written_by(generate), "out/one.v2.cpp out/one.v2.hpp out/one.v2_tables.inc out/one.v2_views.hpp\n");
  EXPECT_EQ(written_by(generate + " --keep-unchanged"), "\n");
  EXPECT_EQ(written_by(generate + " --keep-unchanged --main"), "out/one.v2_main.cpp\n");
  write("out/pdagen/tree.hpp", "// from another release");
  EXPECT_EQ(written_by(generate + " --keep-unchanged"),
            "out/one.v2.cpp out/one.v2.hpp out/one.v2_tables.inc out/one.v2_views.hpp out/pdagen/tree.hpp\n");
}

TEST_F(Generate, AFailureWritesNothing) {
  write("bad.pdg", "s : t ;");
  EXPECT_EQ(run("pdagen generate bad.pdg -o new/out").status, 2);
  const Ran no_room = run("ulimit -f 1; pdagen generate one.v2.cfg -o new/out");
  EXPECT_EQ(no_room.status, 2);
  EXPECT_TRUE(contains(no_room.err, "File too large"));
  EXPECT_EQ(output_of("ls -A | xargs"), "bad.pdg one.v2.cfg\n");

  output_of("pdagen generate one.v2.cfg -o out --name g && mkdir out/g_main.cpp");
  EXPECT_EQ(written_by("pdagen generate one.v2.cfg -o out --name g --main; echo $?"), "2\n\n");
}

TEST_F(Generate, WarnsOfATokenThatCanNeverMatchAsParseDoes) {
  write("g.pdg", "%token WORD /[a-z0-9]+/; %token INT /[0-9]+/; s : WORD | INT ;");
  for (const std::string call : {"generate g.pdg -o out", "parse g.pdg --text a", "parse g.pdg --text a --count"}) {
    const Ran ran = run("pdagen " + call);
    EXPECT_EQ(ran.status, 0) << call;
    EXPECT_TRUE(contains(ran.err, "warning: token INT can never match")) << call;
  }
}

TEST_F(Generate, TheGrammarIsNeverOverwritten) {
  write("g.cpp", "S -> a");
  EXPECT_TRUE(contains(run("pdagen generate g.cpp -o .").err, "would overwrite the grammar"));
  EXPECT_EQ(read("g.cpp"), "S -> a");
}

TEST_F(Generate, TheDepfileEscapesSpaces) {
  output_of("pdagen generate one.v2.cfg -o out --depfile g.d");
  EXPECT_TRUE(contains(read("g.d"), "/my\\ work/out/one.v2.cpp: /"));
  EXPECT_TRUE(contains(read("g.d"), "/my\\ work/one.v2.cfg\n"));
}

} // namespace
} // namespace pdagen::test
