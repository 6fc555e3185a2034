// `pdagen parse` and a generated program must do the same, so one table serves both.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

using namespace std::string_literals;

struct Case {
  std::string command; ///< `parser` stands for the program under test.
  int status;
  std::string out, in_err;
};

const Case cases[] = {
    {"parser --text a-b", 0, "E\n├─ E\n│  └─ T\n│     └─ \"a\"\n├─ \"-\"\n└─ T\n   └─ \"b\"\n", ""},
    {"parser --text=a --format=json", 0,
     R"({"ok":true,"tree":{"rule":"E","alt":2,"children":[{"rule":"T","alt":1,"children":[{"token":"'a'","text":"a","offset":0}]}]}})"
     "\n",
     ""},
    {"parser --text a --format derivation | tail -n 1", 0, "=> a\n", ""},
    {"parser --text a --format latex | tail -n 2", 0, "\\end{parsetree}\n\\end{document}\n", ""},
    {"parser --text a --format dot | head -n 1", 0, "digraph tree {\n", ""},
    {"parser --text a --format none", 0, "", ""},
    {"parser --text a-- --format none", 1, "", "<text>:1:3: error: "},
    {"parser --text ab --format sexpr", 1, "", "    1 | ab\n      |  ^\n"},
    {"parser --text ab --format json | cut -d, -f1-4", 1,
     R"({"ok":false,"offset":1,"line":1,"column":2)"
     "\n",
     "<text>:1:2"},
    {"parser --text ''", 1, "", "<text>:1:1: error: "},
    {"parser --text=", 1, "", "<text>:1:1: error: "},
    {"parser --text --lines", 1, "", "1 | --lines"},
    {"printf a | parser --format sexpr", 0, "(E (T \"a\"))\n", ""},
    {"printf a- | parser -", 1, "", "<stdin>:1:3: error: "},
    {"parser --format sexpr -- -a", 0, "(E (T \"a\"))\n", ""},
    {"parser --format sexpr good bad good", 1, "(E (T \"a\"))\nrejected\n(E (T \"a\"))\n", "bad:1:3: error: "},
    {"parser --format sexpr absent good", 2, "(E (T \"a\"))\n", "cannot read absent: No such file"},
    {"parser --lines lines", 1, "(E (T \"a\"))\nrejected\n(E (T \"b\"))\n(E (T \"a\"))\nrejected\n",
     "lines:5:2: error: "},
    {"parser --lines lines --format json | tail -n 1 | cut -d, -f2-4", 1, "\"offset\":1,\"line\":1,\"column\":2\n",
     "lines:2:1"},
    {"parser --lines </dev/null", 0, "", ""},
    {"parser --lines utf16le . utf16be", 2, "(E (T \"😀\"))\n(E (T \"😀\"))\n", "cannot read .: Is a directory"},
    {"cat long long | tr -- - '\\n' | parser --lines | uniq -c", 1,
     "  50000 (E (T \"a\"))\n      1 rejected\n  50000 (E (T \"a\"))\n", "<stdin>:50001:2: error"},
    {"parser --each --text 'ab-a a '", 0, "(E (T \"a\"))\n(E (E (T \"b\")) \"-\" (T \"a\"))\n(E (T \"a\"))\n", ""},
    {"parser --each --text ''", 0, "", ""},
    {"printf 'a\\r\\n😀 b -- a' | parser --each", 1, "(E (T \"a\"))\n(E (T \"😀\"))\n(E (T \"b\"))\nrejected\n",
     "<stdin>:2:5: error: unexpected '-'; expected 'a', 'b' or '😀'\n    2 | 😀 b -- a\n      |      ^\n"},
    {"printf 'a\\nb?' | parser --each --format json | grep -o '\"offset[^e]*e[^e]*' | cut -c-30", 1,
     "\"offset\":3,\"line\":2,\"column\":2\n", "<stdin>:2:2"},
    {"parser --each --text 'a b' --format json | grep -o '\"offset\":.'", 0, "\"offset\":0\n\"offset\":2\n", ""},
    {"parser --each --format none bad absent good", 2, "", "bad:1:2: error"},
    {"parser --each utf8 utf16le utf16be | uniq -c", 0, "      3 (E (T \"😀\"))\n", ""},
    {"parser --each long --max-memory 1K", 3, "undecided\n", "the limit on memory"},
    {"parser --each --lines", 2, "", "either --each or --lines"},
    {"parser --each --recover", 2, "", "--each stops at the first error"},
    // The writer goes on only once it has seen a result.
    {"for flag in --each --lines; do rm -f back; mkfifo back; { printf 'a\\nb'; read -r -t 60 said <&3; echo \"$said\" "
     ">&2; } 3<back | parser $flag >back; done; true",
     0, "", "(E (T \"a\"))\n(E (T \"a\"))\n"},
    {"parser --format sexpr utf8 utf16le utf16be", 0, "(E (T \"😀\"))\n(E (T \"😀\"))\n(E (T \"😀\"))\n", ""},
    {"parser cut-short", 1, "", "cut-short:1:3: error: "},
    {"parser --text a >/dev/full", 2, "", "cannot write to standard output: No space left"},
    {"parser long --format json | head -c 1", 141, "{", ""},
    {"parser --format xml", 2, "", "'xml'"},
    {"parser --fromat json", 2, "", "unknown option '--fromat'"},
    {"parser --format", 2, "", "--format"},
    {"parser --help | grep -c -e '^  --format tree|sexpr|json|dot|derivation|rightmost|latex|none'", 0, "1\n", ""},
};

class Parse : public Sandbox {
protected:
  Parse() {
    write("g.cfg", "E -> E-T | T\nT -> a | b | '😀'");
    write("good", "a");
    write("-a", "a");
    write("bad", "a-");
    write("lines", "\xEF\xBB\xBF"
                   "a\r\n\r\nb\ra\nab\n");
    write("utf8", "\xEF\xBB\xBF😀");
    write("utf16le", "\xFF\xFE\x3D\xD8\x00\xDE"s);
    write("utf16be", "\xFE\xFF\xD8\x3D\xDE\x00"s);
    write("cut-short", "\xFF\xFE\x61\0-\0b"s);
    std::string long_sentence = "a";
    while (long_sentence.size() < 100'000) long_sentence += "-a";
    write("long", long_sentence);
  }

  void check_cases(const std::string& parser) const {
    for (const Case& each : cases) {
      const Ran ran = run("parser() { " + parser + " \"$@\"; }; " + each.command);
      EXPECT_EQ(ran.status, each.status) << each.command << '\n' << ran.err;
      EXPECT_EQ(ran.out, each.out) << each.command;
      EXPECT_EQ(ran.err.empty(), each.in_err.empty()) << each.command << '\n' << ran.err;
      EXPECT_TRUE(contains(ran.err, each.in_err)) << each.command;
    }
  }
};

TEST_F(Parse, InTheTool) { check_cases("pdagen parse g.cfg --symbols letters"); }

TEST_F(Parse, InAGeneratedProgram) {
  output_of("pdagen generate g.cfg --symbols letters -o out --main && \"$CXX\" -std=c++17 out/*.cpp -o program");
  check_cases("./program");
}

TEST_F(Parse, EachSentenceCanBeCountedAndKeepsItsOwnSkips) {
  write("g.pdg", "%skip BREAK /\\n/; s : e &BREAK ; e : 'a' | e '-' e ;");
  write("input", "a-a-a\n\na\n");
  EXPECT_EQ(output_of("pdagen parse g.pdg input --each --count"), "2\n1\n");
  EXPECT_EQ(output_of("pdagen parse g.pdg input --each --skipped --format json | grep -o 'skipped.*'"),
            "skipped\":[]}\n"
            R"(skipped":[{"name":"BREAK","text":"\n","offset":5},{"name":"BREAK","text":"\n","offset":6}]})"
            "\n");
}

TEST_F(Parse, UTF16IsConvertedInPiecesOfAnySize) {
  write("input", "\xFF\xFE\x3D\xD8\x00\xDE\x61\0"s);
  EXPECT_EQ(output_of("for i in $(seq 0 7); do dd if=input bs=1 skip=$i count=1 status=none; sleep 0.05; done | "
                      "pdagen parse g.cfg --symbols letters --each"),
            "(E (T \"😀\"))\n(E (T \"a\"))\n");
}

TEST_F(Parse, AStreamTakesTheMemoryOfOneSentence) {
  if (PDAGEN_SANITIZED) GTEST_SKIP() << "A sanitizer reserves more addresses than the limit allows.";
  write("g.pdg", "%skip /\\n/; %token S /\"[^\"]*\"/; s : '[' S ']' ;");
  for (const char* flag : {"--each", "--lines"}) {
    const Ran ran = run("ulimit -v 100000; { yes '[\"" + std::string(2000, 'x') +
                        "\"]' | head -n 60000; echo '[]'; } | " + "pdagen parse g.pdg --format none " + flag);
    EXPECT_TRUE(contains(ran.err, "<stdin>:60001:2: error")) << flag;
  }
}

TEST_F(Parse, AGrammarOfBytesGetsItsInputUndecoded) {
  write("g.pdg", "%bytes; %token B /[\\x00-\\xFF]/; s : B B B ;");
  write("input", "\xFF\xFE\x61");
  EXPECT_EQ(output_of("pdagen parse g.pdg input --format sexpr"), "(s \"\\ufffd\" \"\\ufffd\" \"a\")\n");
}

TEST_F(Parse, AnInputInACodePageIsConverted) {
  write("g.cfg", "S -> ж");
  write("input", "\xE6");
  EXPECT_EQ(output_of("pdagen parse g.cfg input --encoding windows-1251 --format sexpr"), "(S \"ж\")\n");
  EXPECT_EQ(output_of("pdagen parse g.cfg input --encoding windows-1251 --count"), "1\n");
  EXPECT_EQ(output_of("! pdagen parse g.cfg input 2> said && grep -c 'note: input is not UTF-8.*--encoding' said"),
            "1\n");
}

TEST_F(Parse, ResultsReplaceAFileWholeOrNotAtAll) {
  output_of("mkdir to && echo old >to/real && chmod 640 to/real && ln -s real to/link");
  EXPECT_EQ(run("ulimit -f 1; pdagen parse g.cfg --symbols letters long -o to/link").status, 2);
  EXPECT_EQ(read("to/real"), "old\n");
  EXPECT_EQ(output_of("pdagen parse g.cfg --symbols letters good --format sexpr -o to/link"), "");
  EXPECT_EQ(read("to/real"), "(E (T \"a\"))\n");
  EXPECT_EQ(output_of("ls -AF to; stat -c %a to/real"), "link@\nreal\n640\n");
}

TEST_F(Parse, AnInterruptLeavesNoFileBehind) {
  EXPECT_EQ(output_of("mkdir to; mkfifo input; pdagen parse g.cfg --symbols letters input -o to/result &\n"
                      "exec 3>input; ls -A to | wc -l; kill $!; wait $!; echo $?; ls -A to"),
            "1\n143\n");
}

} // namespace
} // namespace pdagen::test
