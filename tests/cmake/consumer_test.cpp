// pdagen in a user's CMake project: installed, as a subproject, and packaged.

#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

const std::string two_programs = R"(
pdagen_add_parser(letter_parser GRAMMAR "my grammars/letter.cfg")
foreach(app one two)
  add_executable(${app} main.cpp)
  target_link_libraries(${app} PRIVATE letter_parser)
endforeach()
)";
const std::string as_subproject = "add_subdirectory(\"$ENV{SOURCE}\" pdagen)\n";
const std::string configure = "cmake -S . -B build -DCMAKE_PREFIX_PATH=\"$PWD/moved here\" ";

class Consumer : public Sandbox {
protected:
  Consumer() {
    write("my grammars/letter.cfg", "S -> a");
    write("main.cpp",
          "#include \"letter.hpp\"\nint main(int, char** argv) { return letter::recognize(argv[1]) ? 0 : 1; }");
  }

  void project(const std::string& body) const {
    write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(consumer CXX)\n" + body);
  }
  void install() const { output_of(R"(cmake --install "$BUILD" --prefix "$PWD/prefix" && mv prefix "moved here")"); }
  std::string build() const { return output_of("cmake --build build --parallel 2"); }

  void follow_changes(const std::string& generator) const {
    install();
    project("find_package(pdagen REQUIRED)" + two_programs);
    output_of(configure + "-G '" + generator + "'");
    build();
    output_of("build/one a && ! build/two b");
    expect_no_work();

    write("my grammars/letter.cfg", "S -> b");
    EXPECT_FALSE(contains(build(), "runtime.cpp.o"));
    output_of("build/one b && ! build/two a");

    output_of("touch 'moved here/bin/pdagen'");
    const std::string log = build();
    EXPECT_TRUE(contains(log, "Generating the parser letter"));
    EXPECT_FALSE(contains(log, "main.cpp.o"));
    expect_no_work();
    survive_a_faulty_grammar();
  }

private:
  void expect_no_work() const {
    const std::string log = build();
    for (const char* work : {"Generating", "Building", "Linking"}) EXPECT_FALSE(contains(log, work));
  }

  void survive_a_faulty_grammar() const {
    const std::string header = read("build/letter_parser.pdagen/letter.hpp");
    write("my grammars/letter.cfg", "S -> S");
    for (int attempt = 0; attempt < 2; ++attempt) {
      const Ran ran = run("cmake --build build 2>&1");
      EXPECT_NE(ran.status, 0);
      EXPECT_TRUE(contains(ran.out, "letter.cfg:1:"));
    }
    EXPECT_EQ(read("build/letter_parser.pdagen/letter.hpp"), header);
    write("my grammars/letter.cfg", "S -> b");
    build();
    output_of("build/one b");
  }
};

TEST_F(Consumer, NinjaFollowsTheGrammarAndTheTool) { follow_changes("Ninja"); }

TEST_F(Consumer, MakeFollowsTheGrammarAndTheTool) { follow_changes("Unix Makefiles"); }

TEST_F(Consumer, AnInstalledSampleBuildsOnItsOwn) {
  install();
  output_of(R"(cmake -S "moved here/share/doc/pdagen/samples/json" -B build -DCMAKE_PREFIX_PATH="$PWD/moved here")");
  build();
  output_of("ctest --test-dir build --no-tests=error");
}

TEST_F(Consumer, ParsersWithOneHeaderEachRunTheirOwnGrammar) {
  install();
  write("one/g.pdg", "%namespace same; s : 'a' ;");
  write("two/g.pdg", "%namespace same; s : 'a' 'a' ;");
  write("use.cpp", "#include \"g.hpp\"\nbool USE(const char* text) { return bool(same::recognize(text)); }");
  write("main.cpp", R"(bool one(const char*), two(const char*); int main() { return !(one("a") && two("aa")); })");
  project(R"(find_package(pdagen REQUIRED)
add_executable(app main.cpp)
foreach(each one two)
  pdagen_add_parser(${each}_parser GRAMMAR ${each}/g.pdg)
  add_library(${each} STATIC use.cpp)
  target_compile_definitions(${each} PRIVATE USE=${each})
  target_link_libraries(${each} PRIVATE ${each}_parser)
  target_link_libraries(app PRIVATE ${each})
endforeach())");
  output_of(configure);
  build();
  EXPECT_EQ(run("build/app").status, 0);
}

TEST_F(Consumer, EachFileOfAGrammarIsFollowed) {
  install();
  write("letter.abnf", "word = 1*letter\n");
  write("my grammars/more.abnf", "letter = \"a\"\n");
  project(R"(find_package(pdagen REQUIRED)
pdagen_add_parser(letter_parser GRAMMAR letter.abnf WITH "my grammars/more.abnf")
add_executable(app main.cpp)
target_link_libraries(app PRIVATE letter_parser))");
  output_of(configure + "-G Ninja");
  build();
  output_of("build/app aA && ! build/app b");
  write("my grammars/more.abnf", "letter = \"b\"\n");
  build();
  output_of("build/app b && ! build/app a");
}

TEST_F(Consumer, AnotherToolsRuntimeIsCompiledInTheSameBuild) {
  const auto use_tool = [&](const std::string& afterwards) {
    write("tool", "#!/bin/sh\npdagen \"$@\" || exit\ntest \"$2\" = --help && exit\ncd \"$4\"/pdagen && " + afterwards);
    output_of("chmod +x tool");
  };
  use_tool("true");
  project(as_subproject + two_programs);
  output_of(configure + "-G Ninja -DCMAKE_UNITY_BUILD=ON -DPDAGEN_EXECUTABLE=\"$PWD/tool\"");
  build();
  use_tool("sed -E -i 's/0x[0-9a-f]{8}/0x1/' runtime.cpp detail/version.hpp && touch ../letter.*pp");
  EXPECT_TRUE(contains(build(), "runtime.cpp.o"));
  output_of("build/one a && ! build/two b");
}

TEST_F(Consumer, AToolWithNoSeparateRuntimeServesToo) {
  write("tool", "#!/bin/sh\ntest \"$2\" = --help || { pdagen \"$@\" && rm \"$4\"/pdagen/runtime.cpp; }");
  project(as_subproject + two_programs);
  output_of("chmod +x tool && " + configure + "-G Ninja -DPDAGEN_EXECUTABLE=\"$PWD/tool\"");
  build();
  output_of("build/one a && ! build/two b");
}

TEST_F(Consumer, TheCompilerFindsTheGrammarOfAFaultyAction) {
  install();
  write("my grammars/g.pdg", "s <int>\n  : 'a' { return unknown; } ;");
  project("find_package(pdagen REQUIRED)\npdagen_add_parser(parser GRAMMAR \"my grammars/g.pdg\")");
  output_of(configure);
  EXPECT_TRUE(contains(run("cmake --build build 2>&1").out, "/my work/my grammars/g.pdg:2:18: error"));
}

TEST_F(Consumer, AWrongCallOfTheFunctionIsNamed) {
  install();
  const std::pair<std::string, std::string> cases[] = {
      {"NAME x", "GRAMMAR <file> is missing"},
      {"GRAMMAR g.cfg BACKNED table", "unknown arguments: BACKNED;table"},
      {"GRAMMAR g.cfg FORM", "no value after FORM"},
      {"GRAMMAR g.cfg OPTIONS --name=x", "--name cannot be among the OPTIONS"},
  };
  for (const auto& [arguments, message] : cases) {
    project("find_package(pdagen REQUIRED)\npdagen_add_parser(p " + arguments + ")");
    EXPECT_TRUE(contains(run(configure).err, message));
  }
}

TEST_F(Consumer, ASubprojectBringsOnlyAnOptimisedTool) {
  project(as_subproject + two_programs + "file(GENERATE OUTPUT tool.txt CONTENT $<TARGET_FILE_NAME:pdagen::pdagen>)");
  output_of(configure + "-G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON");
  EXPECT_EQ(read("build/tool.txt"), "pdagen");
  EXPECT_EQ(output_of("grep ^CMAKE_BUILD_TYPE: build/CMakeCache.txt"), "CMAKE_BUILD_TYPE:STRING=\n");
  const std::string commands = "grep '\"command\"' build/compile_commands.json | ";
  EXPECT_EQ(output_of(commands + "grep -v -e ' -O2 ' | grep -o '[a-z_]*\\.dir' | sort -u | xargs"),
            "letter_parser.dir one.dir two.dir\n");
  EXPECT_EQ(run(commands + "grep -E -e ' -o pdagen/(tests|samples|bench)/' -e ' -Wall '").out, "");
  EXPECT_EQ(output_of("cmake --install build --prefix empty >/dev/null; ls | grep -c empty || true"), "0\n");
}

TEST_F(Consumer, ACrossBuildNeedsOnlyAHostTool) {
  project(as_subproject + R"(
pdagen_add_parser(tapes GRAMMAR "my grammars/letter.cfg" NAME other BACKEND table FORM as-is EXECUTABLE OPTIONS --start T)
add_custom_target(version ALL pdagen::pdagen --version))");
  write("my grammars/letter.cfg", "S -> aT\nT -> b");
  const std::string cross = configure + "-G Ninja -DCMAKE_SYSTEM_NAME=\"$(uname)\" ";
  EXPECT_TRUE(contains(run(cross).err, "set PDAGEN_EXECUTABLE"));
  EXPECT_TRUE(contains(run(cross + "-DPDAGEN_EXECUTABLE=/no/pdagen").err, "no such program"));

  output_of("rm -r build && " + cross + "-DPDAGEN_EXECUTABLE=\"$(command -v pdagen)\"");
  EXPECT_EQ(run("grep -E '^(Boost|fmt|RE2C|UTF8PROC)' build/CMakeCache.txt").out, "");
  EXPECT_TRUE(contains(build(), output_of("pdagen --version")));
  EXPECT_EQ(output_of("test -f build/tapes.pdagen/other.hpp && build/tapes --text b --format sexpr"), "(T \"b\")\n");
}

TEST_F(Consumer, PackagesHoldTheToolAndItsHelp) {
  output_of(R"(cpack --config "$BUILD/CPackConfig.cmake" -B "$SANDBOX/packages" && mv "$SANDBOX"/packages/pdagen* .)");
  std::vector<std::string> listings = {output_of("tar tzf pdagen-*.tar.gz")};
  if (run("command -v dpkg-shlibdeps").status == 0) {
    listings.push_back(output_of("dpkg-deb --contents pdagen_*.deb"));
    EXPECT_TRUE(contains(output_of("dpkg-deb --field pdagen_*.deb Depends"), "libutf8proc"));
  }
  for (const std::string& listing : listings)
    for (const char* file : {"/bin/pdagen\n", "/share/cmake/pdagen/pdagenConfig.cmake\n", "/share/man/man1/pdagen.1\n",
                             "/share/bash-completion/completions/pdagen\n"})
      EXPECT_TRUE(contains(listing, file));
}

} // namespace
} // namespace pdagen::test
