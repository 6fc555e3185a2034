// Generated files under build rules of the user's own.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

class Linking : public Sandbox {
protected:
  /// Generates NAME/NAME.cpp, and writes use_NAME.cpp with a function that gives the message for a wrong text.
  void add_parser(const std::string& name) const {
    write(name + ".pdg", "s : '" + name + "' ;");
    output_of("pdagen generate " + name + ".pdg -o " + name);
    write("use_" + name + ".cpp", "#include \"" + name + '/' + name + ".hpp\"\nstd::string use_" + name +
                                      "() { return " + name + "::parse_tree(\"\").error().message; }\n");
  }
  Linking() {
    add_parser("one");
    add_parser("two");
    write("main.cpp", "#include <cstdio>\n#include <string>\nstd::string use_one(), use_two();\n"
                      "int main() { std::puts((use_one() + '|' + use_two()).c_str()); }");
  }
  const std::string compile = "$CXX -std=c++17 ";
  const std::string both_messages = "unexpected end of input; expected 'one'|unexpected end of input; expected 'two'\n";
};

TEST_F(Linking, AProgramMayHaveSeveralCopiesOfTheRuntime) {
  output_of(compile + "-c -DPDAGEN_SEPARATE_RUNTIME one/one.cpp one/pdagen/runtime.cpp && cp runtime.o again.o");
  EXPECT_EQ(run("nm -C one.o | grep -E 'Search|Frontier|Recovery|Tracer|CloserText'").out, "");
  EXPECT_EQ(output_of(compile + "main.cpp use_*.cpp two/two.cpp one.o runtime.o again.o && ./a.out"), both_messages);
}

TEST_F(Linking, ParsersFromTwoVersionsShareAProgramButNoSource) {
  // Another version is one with another fingerprint, and other types and code under the same names.
  output_of("grep -q 'define PDAGEN_FINGERPRINT 0x' two/pdagen/detail/version.hpp && "
            "sed -E -i 's/0x[0-9a-f]{8}/0x1/' two/pdagen/detail/version.hpp && "
            "sed -i 's/^struct Error {/& char added[40] = {};/' two/pdagen/error.hpp && "
            "sed -i 's/; expected /; wanted /' two/pdagen/detail/errors/*.hpp");
  EXPECT_EQ(output_of(compile + "main.cpp use_*.cpp one/one.cpp two/two.cpp && ./a.out"),
            "unexpected end of input; expected 'one'|unexpected end of input; wanted 'two'\n");
  EXPECT_TRUE(contains(run("cat use_*.cpp > both.cpp && " + compile + "-E both.cpp").err, "two versions of pdagen"));
}

TEST_F(Linking, TheFingerprintFollowsEveryFileOfTheRuntime) {
  write("a.hpp", "/*fingerprint*/ 0");
  const std::string embed = R"(cmake -DNAME=f -DFOLDER="$PWD" -DFILES="$PWD/a.hpp;$PWD/b.hpp" -DOUTPUT=f.cpp )"
                            R"(-P "$SOURCE/cmake/Embed.cmake" && grep -o '0x[0-9a-f]*' f.cpp)";
  const std::string first = output_of("echo 1 > b.hpp && " + embed);
  EXPECT_NE(output_of("echo 2 > b.hpp && " + embed), first);
  EXPECT_EQ(output_of("echo 1 > b.hpp && " + embed), first);
}

using WithoutExceptions = Sandbox;

TEST_F(WithoutExceptions, AProgramWorksAsParseDoes) {
  output_of("cp \"$SOURCE/samples/json/json.pdg\" . && pdagen generate json.pdg -o out --main && "
            "$CXX -std=c++17 -fno-exceptions -fno-rtti -Wall -Wextra -Wpedantic -Werror out/*.cpp -o json");
  write("good", "[1]");
  write("bad", "[1 2]");
  write("deep", std::string(100'000, '['));
  for (const std::string arguments :
       {"good missing bad good", "bad --recover", "bad --max-steps 3", "deep --max-memory 64K", "good --max-steps x",
        "good --text 1", "good --nonsense", "good > /dev/full"}) {
    const Ran ours = run("./json " + arguments), tools = run("pdagen parse json.pdg " + arguments);
    EXPECT_EQ(ours.status, tools.status) << arguments;
    EXPECT_EQ(ours.out, tools.out) << arguments;
    EXPECT_TRUE(contains(ours.err, "error: ")) << arguments;
  }
  for (const char* megabytes : {"20", "200"}) { // Too much to parse, and too much to read.
    const Ran ran =
        run(std::string("head -c ") + megabytes + "M /dev/zero | tr '\\0' '[' | (ulimit -v 120000; ./json)");
    EXPECT_EQ(ran.status, 3);
    EXPECT_TRUE(contains(ran.err, "error: out of memory"));
  }
}

TEST_F(WithoutExceptions, FailIsRefusedWithTheWayOut) {
  write("g.pdg", "s : 'a' { pdagen::fail(\"no\"); } ;");
  const Ran ran = run("pdagen generate g.pdg -o out && $CXX -std=c++17 -fno-exceptions -fsyntax-only out/g.cpp");
  EXPECT_TRUE(contains(ran.err, "return pdagen::ActionFailure"));
}

} // namespace
} // namespace pdagen::test
