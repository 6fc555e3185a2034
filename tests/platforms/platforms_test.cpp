#include "tests/sandbox/sandbox.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace pdagen::test {
namespace {

constexpr const char* strict_flags = "-std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Werror";

class Platform : public Sandbox {
protected:
  /// Skips the test if a program is missing, but fails it in continuous integration.
  void need(std::initializer_list<std::string> programs) const {
    const char* const ci = std::getenv("CI");
    for (const std::string& program : programs) {
      if (run("command -v " + program).status == 0) continue;
      ASSERT_STRNE(ci, "true") << program << " is not installed";
      GTEST_SKIP() << program << " is not installed";
    }
  }

  /// Generates `out/sql.cpp`, whose tokens, rules and labels have the names of macros that `prelude` may define.
  void generate_sql(std::string_view prelude) const {
    std::string grammar = fmt::format("%header {{\n{}\n}}\n%skip / /;\n%token defined 'defined';\n", prelude), words;
    for (const char* word : {"IN", "OUT", "DELETE", "ERROR", "CONST", "OVERFLOW", "TRUE", "KEY_READ", "min", "max"}) {
      grammar += fmt::format("%token {0} '{0}';\n", word);
      words += fmt::format(" | {0} -> {0}", word);
    }
    write("sql.pdg", grammar + "interface : near VOID* ;\nnear : Yield | '(' near ')' ;\nYield : 'y' ;\n" +
                         "VOID : GENERIC_READ | defined" + words + " ;\nGENERIC_READ : 'r' ;\n");
    output_of("pdagen generate sql.pdg -o out --main");
  }
};

class Arm : public Platform {
protected:
  void SetUp() override { need({"aarch64-linux-gnu-g++", "qemu-aarch64"}); }
  void build(std::string_view arguments) const {
    output_of(fmt::format("aarch64-linux-gnu-g++ {} -O1 -static {} -o program", strict_flags, arguments));
  }
};

TEST_F(Arm, VectorLoopsAgreeWithPlainOnes) {
  build(R"(-I"$SOURCE/runtime" "$SOURCE/tests/platforms/programs/compare_byte_sets.cpp")");
  EXPECT_EQ(output_of("qemu-aarch64 program"), "with vectors\n");
}

TEST_F(Arm, AParserGivesTheSameTreesAndErrorsAsTheTool) {
  std::string lines;
  for (std::size_t length = 0; length != 40; ++length)
    for (const char* part : {"", "é", "€😀", "\\n", "\t", "\xC3", "\xED\xA0\x80", "\"x"})
      lines += fmt::format("[{0}\"{1}{2}{1}\", {{\"n\": 1{3}}}, true]\n", std::string(length, ' '),
                           std::string(length, 'a'), part, std::string(length, '7'));
  write("input", lines);
  output_of(R"(cp "$SOURCE/samples/json/json.pdg" . && pdagen generate json.pdg -o out --main)");
  build("out/*.cpp");
  const Ran ours = run("qemu-aarch64 program input --lines --format json");
  EXPECT_EQ(ours.out, run("pdagen parse json.pdg input --lines --format json").out);
  EXPECT_TRUE(contains(ours.out, R"("ok":true)"));
  EXPECT_TRUE(contains(ours.out, R"("ok":false)"));
}

class Mingw : public Platform {
protected:
  void SetUp() override { need({"x86_64-w64-mingw32-g++"}); }
};

TEST_F(Mingw, BuildsAParserWhoseNamesWindowsHasTaken) {
  generate_sql("#include <cmath>\n#include <windows.h>");
  write("use.cpp", R"(#include <windows.h>
#include "out/sql.hpp"
static_assert(sql::Token::IN_ != sql::Token::DELETE_ && sql::Rule::interface_ != sql::Rule::VOID_);
static_assert(sql::Label::ERROR_ != sql::Label::none && DELETE == 0x10000);
)");
  output_of(fmt::format("x86_64-w64-mingw32-g++ {} use.cpp out/*.cpp -o program.exe", strict_flags));
}

TEST_F(Platform, NamesThatAreMacrosElsewhereStayAsWritten) {
  generate_sql("");
  write("use.cpp", R"(#include "out/sql.hpp"
static_assert(sql::Token::IN == sql::Token::IN_ && sql::Token::min != sql::Token::max);
static_assert(sql::Rule::interface != sql::Rule::near && sql::Label::DELETE != sql::Label::KEY_READ);
)");
  output_of(fmt::format("$CXX {} -fsyntax-only use.cpp", strict_flags));
}

// The standard headers come first, since Microsoft's bear these macros and others need not.
TEST_F(Platform, TheWholeRuntimeBearsMinAndMaxAsMacros) {
  generate_sql("");
  output_of(R"(grep -rhE '^#include <[a-z_]+>' out | sort -u > all.cpp
echo '#define min(a, b) ((a) < (b) ? (a) : (b))' >> all.cpp
echo '#define max(a, b) ((a) > (b) ? (a) : (b))' >> all.cpp
find out -name '*.[ch]pp' | sort | sed 's/.*/#include "&"/' | grep -v 'pdagen/.*cpp' >> all.cpp)");
  output_of(fmt::format("$CXX {} -fsyntax-only all.cpp", strict_flags));
}

} // namespace
} // namespace pdagen::test
