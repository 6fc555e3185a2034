#include "tests/sandbox/sandbox.hpp"

namespace pdagen::test {
namespace {

using Compilers = Sandbox;

TEST_F(Compilers, TakeGeneratedCodeWithNoWarning) {
  output_of("pdagen generate \"$SOURCE/samples/json/json.pdg\" -o out --main && "
            "pdagen generate \"$SOURCE/samples/lecture/lecture.cfg\" -o out --backend table");
  write("all.cpp", "#include \"out/json.cpp\"\n#include \"out/json_main.cpp\"\n#include \"out/lecture.cpp\"\n"
                   "#include \"out/pdagen/format.hpp\"\n");
  std::string missing;
  for (const std::string compiler : {"g++", "clang++"}) {
    if (run("command -v " + compiler).status != 0) {
      missing += ' ' + compiler;
      continue;
    }
    for (const char* standard : {" -std=c++17", " -std=c++20"})
      output_of(compiler + standard + " -fsyntax-only -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror all.cpp");
  }
  if (!missing.empty()) GTEST_SKIP() << "not installed:" << missing;
}

} // namespace
} // namespace pdagen::test
