#include "tests/sandbox/sandbox.hpp"

#include <pdagen/detail/program/console.hpp>

#include <filesystem>
#include <fstream>

#include <sys/wait.h>

namespace pdagen::test {

namespace fs = std::filesystem;

Sandbox::Sandbox() : root_(fs::temp_directory_path() / "pdagen-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw detail::console::system_failure("cannot make " + root_);
  fs::create_directory(root_ + "/my work");
  setenv("SANDBOX", root_.c_str(), 1);
  setenv("SOURCE", PDAGEN_SOURCE, 1);
  setenv("BUILD", PDAGEN_BUILD, 1);
  setenv("CXX", PDAGEN_COMPILER, 1);
  setenv("PROGRAMS", PDAGEN_PROGRAMS, 1);
  setenv("LC_ALL", "C", 1);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

void Sandbox::write(const std::string& name, std::string_view content) const {
  const fs::path path = root_ + "/my work/" + name;
  fs::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << content;
}

std::string Sandbox::read(const std::string& name) const {
  return detail::console::read_file(root_ + "/my work/" + name, detail::none);
}

Ran Sandbox::run(const std::string& command) const {
  write("../command", command);
  const int status = std::system(
      R"(cd "$SANDBOX/my work" && PATH="$PROGRAMS:$PATH" bash -o pipefail ../command </dev/null >../out 2>../err)");
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

std::string Sandbox::output_of(const std::string& command) const {
  const Ran ran = run(command);
  EXPECT_EQ(ran.status, 0) << command << '\n' << ran.out << ran.err;
  return ran.out;
}

testing::AssertionResult contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess() << "it is in:\n" << text;
  return testing::AssertionFailure() << '"' << part << "\" is not in:\n" << text;
}

} // namespace pdagen::test
