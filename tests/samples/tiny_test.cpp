#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Tiny : public Sandbox {
protected:
  Ran tiny(const std::string& arguments, std::string_view input = "") const {
    write("input", input);
    return run(R"(cp "$SOURCE"/samples/tiny/*.tiny . && "$BUILD/samples/tiny/tiny" )" + arguments + " < input");
  }
};

TEST_F(Tiny, ReportsSyntaxAndTypeErrorsInOneRun) {
  const Ran ran = tiny("mistakes.tiny 2>&1");
  EXPECT_EQ(ran.status, 1);
  for (const char* error :
       {":3:3: error: unexpected 'return'", ":5:20: error: expected string, found int",
        ":6:15: error: unexpected ')'; expected an expression", ":7:4: error: expected bool, found string",
        ":7:17: error: there is no variable 'nmae'", "|                    ^~~~~~~\n"})
    EXPECT_TRUE(contains(ran.out, error));
}

TEST_F(Tiny, OutlinesAFileThatHasMistakes) {
  EXPECT_EQ(tiny("--outline mistakes.tiny").out,
            "1:4: fn half, to line 4\n5:1: statement, to line 5\n6:1: mistake, to line 6\n7:1: statement, to line 7\n");
}

TEST_F(Tiny, PromptsUntilTheInputIsComplete) {
  const Ran ran = tiny(
      "", "# Halves.\nfn f(n: int) -> int {\nreturn 8 / n; }\nprint f(0);\nprint f(2);\n:help f\n:type f(1) \"a\"\n");
  EXPECT_EQ(ran.out, "> . . > > 4\n> # Halves.\n> f(1): int\n\"a\": string\n> \n");
  EXPECT_TRUE(contains(ran.err, ":3:12: error: this divisor is zero"));
}

TEST_F(Tiny, EvaluatesAStream) {
  const Ran ran = tiny("--each", "1 + 2 * 3 \"a\" + \"b\"\n1 < true 4");
  EXPECT_EQ(ran.out, "7\nab\n4\n");
  EXPECT_EQ(ran.err, "<input>:2:5: error: expected int, found bool\n");
}

} // namespace
} // namespace pdagen::test
