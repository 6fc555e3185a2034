// Help, wrong calls and messages about grammars.

#include "cli/command.hpp"
#include "cli/report.hpp"
#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

using Call = Sandbox;

TEST_F(Call, EveryCommandIsInTheHelpTheManualAndTheCompletion) {
  const std::string overview = output_of("pdagen --help");
  const std::string manual = output_of("pdagen help --format man");
  const std::string completion = output_of("pdagen help --format bash");
  for (const tool::Command& command : tool::all_commands()) {
    EXPECT_TRUE(contains(overview, "\n  " + command.name + ' '));
    EXPECT_TRUE(contains(manual, ".SS\npdagen " + command.name + ' '));
    EXPECT_TRUE(contains(completion, "'" + command.name + " '*)"));
    const std::string help = output_of("pdagen " + command.name + " --help");
    EXPECT_TRUE(contains(help, "\n  " + command.examples.at(0) + '\n'));
    EXPECT_EQ(help, output_of("pdagen help " + command.name));
  }
}

TEST_F(Call, TheVersionHasThreeNumbers) {
  EXPECT_EQ(output_of("pdagen --version | sed 's/[0-9][0-9]*/N/g'"), "pdagen N.N.N\n");
}

TEST_F(Call, TheManualPageIsCleanRoff) {
  const Ran ran = run("pdagen help --format man | man --warnings -l -");
  EXPECT_EQ(ran.err, "");
  EXPECT_TRUE(contains(ran.out, "--backend descent|table"));
}

TEST_F(Call, BashCompletesCommandsOptionsAndValues) {
  const std::pair<std::string, std::string> cases[] = {
      {"gen", "generate"},
      {"generate g.pdg --ba", "--backend"},
      {"generate g.pdg --backend ''", "descent table"},
      {"generate --backend = t", "table"},
      {"parse --format s", "sexpr"},
      {"parse g", ""},
      {"help pa", "parse"},
  };
  for (const auto& [words, reply] : cases)
    EXPECT_EQ(output_of("source <(pdagen help --format bash); COMP_WORDS=(pdagen " + words +
                        "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _pdagen; echo \"${COMPREPLY[*]}\""),
              reply + '\n');
}

TEST_F(Call, AWrongOneNamesItsCause) {
  write("g.cfg", "S -> a");
  const std::pair<std::string, std::string> cases[] = {
      {"", "no command given"},
      {"genrate", "unknown command 'genrate'; did you mean 'generate'?"},
      {"xyzzy", "the choices are generate, parse"},
      {"--verison", "did you mean '--version'?"},
      {"parse", "usage: pdagen parse GRAMMAR"},
      {"parse g.cfg --lnies", "unknown option '--lnies'; did you mean '--lines'?"},
      {"parse g.cfg --formt=json", "unknown option '--formt'"},
      {"parse g.cfg --format jsno", "did you mean 'json'?"},
      {"parse g.cfg --form xyzzy", "the choices are ll, "},
      {"parse g.cfg --text", "'--text' is missing"},
      {"parse g.cfg --lines=yes", "does not take any arguments"},
      {"parse g.cfg --text a g.cfg", "either --text or files"},
      {"parse g.cfg --text a -o g.cfg", "would overwrite g.cfg"},
      {"parse - -", "cannot both come from standard input"},
      {"parse none.cfg", "cannot read none.cfg: No such file"},
      {"parse .", "cannot read .: Is a directory"},
      {"generate g.cfg", "needs -o DIR"},
      {"generate g.cfg h.cfg -o out", "unexpected 'h.cfg'"},
      {"generate g.cfg -o out --name ../x", "cannot name the parser's files"},
      {"generate - -o out <g.cfg", "needs --name"},
      {"generate g.cfg -o g.cfg/out", "cannot make the folder g.cfg"},
  };
  for (const auto& [call, message] : cases) {
    const Ran ran = run("pdagen " + call);
    EXPECT_EQ(ran.status, 2) << call;
    EXPECT_EQ(ran.out, "") << call;
    EXPECT_TRUE(contains(ran.err, message)) << call;
  }
  EXPECT_EQ(output_of("ls -A"), "g.cfg\n");
}

TEST_F(Call, AFaultyGrammarGetsItsLineAndACaret) {
  write("g.pdg", "list : 'é' ;\r\nitem :\t'é' lsit ;\r\n");
  const Ran ran = run("pdagen parse g.pdg --text x");
  EXPECT_EQ(ran.status, 2);
  EXPECT_TRUE(contains(ran.err, "g.pdg:2:12: error: "));
  EXPECT_TRUE(contains(ran.err, "    2 | item :    'é' lsit ;\n      |               ^~~~\n"));
}

TEST_F(Call, OnlyATerminalGetsColour) {
  EXPECT_FALSE(contains(run("pdagen xyzzy").err, "\x1B"));
  EXPECT_TRUE(contains(run("TERM=xterm NO_COLOR= script -qc 'pdagen xyzzy' /dev/null").out, "\x1B[1;31merror:"));
  EXPECT_FALSE(contains(run("TERM=xterm NO_COLOR=1 script -qc 'pdagen xyzzy' /dev/null").out, "\x1B"));
}

TEST_F(Call, OnlyATerminalGetsSentencesWithEscapes) {
  const std::string command = "pdagen sentences escape.cfg --length 1";
  output_of(R"(printf '%s\n' "S -> '\x1B[2J'" > escape.cfg)");
  EXPECT_EQ(output_of(command), "\x1B[2J\n");
  EXPECT_EQ(output_of("script -qc '" + command + "' /dev/null"), "\\u001b[2J\r\n");
}

TEST_F(Call, AnInputPastTheLimitIsNotRead) {
  const auto ran = run("echo 'S -> a' > a.cfg && truncate -s 5G long.txt && pdagen parse a.cfg long.txt");
  EXPECT_EQ(ran.status, 3);
  EXPECT_TRUE(contains(ran.err, "long.txt is longer than the limit"));
}

TEST_F(Call, AClosedPipeEndsACommandInSilence) {
  write("g.cfg", "S -> aS | b");
  // The pipe has lost its only reader before the command starts.
  output_of("mkfifo pipe");
  for (const std::string call : {"--help", "sentences g.cfg --length 9", "parse g.cfg --text ab", "analyze g.cfg",
                                 "parse g.cfg --text ab --count", "trace g.cfg --text ab", "transform g.cfg cnf",
                                 "check g.cfg", "import g.cfg", "compare g.cfg g.cfg --length 3"}) {
    const Ran ran = run("exec 3<>pipe 4>pipe 3<&-; pdagen " + call + " >&4; echo $?");
    EXPECT_EQ(ran.out, "141\n") << call;
    EXPECT_EQ(ran.err, "") << call;
  }
}

TEST(Report, ThousandsOfWarningsAreCapped) {
  const auto file = std::make_shared<tool::SourceFile>(tool::SourceFile{"g.cfg", std::string(5000, '\n')});
  tool::Diagnostics diagnostics;
  for (std::uint32_t line = 0; line < 5000; ++line) diagnostics.warn({file, line, line}, "empty");
  testing::internal::CaptureStderr();
  tool::report_collected(diagnostics);
  EXPECT_TRUE(testing::internal::GetCapturedStderr().ends_with(
      "g.cfg:100:1: warning: empty\n  100 | \n      | ^\npdagen: note: messages not shown: 4900\n"));
  EXPECT_TRUE(diagnostics.all().empty());
}

TEST_F(Call, AnEndlessGrammarOrNoMemoryIsALimit) {
  const Ran endless = run("pdagen parse /dev/zero --text a");
  EXPECT_EQ(endless.status, 3);
  EXPECT_TRUE(contains(endless.err, "longer than the limit"));

  if constexpr (PDAGEN_SANITIZED != 0) return; // AddressSanitizer cannot start under a cap on address space.
  write("g.cfg", "S -> a");
  const Ran starved = run("ulimit -v 200000; pdagen parse g.cfg /dev/zero");
  EXPECT_EQ(starved.status, 3);
  EXPECT_EQ(starved.err, "pdagen: error: out of memory while reading /dev/zero\n");
}

} // namespace
} // namespace pdagen::test
