#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

namespace pdagen::test {

struct Ran {
  int status;
  std::string out, err;
};

/// A fixture for using pdagen as a person does: a shell in a new, empty folder whose path holds a space. `pdagen` and
/// `cmake` are on the PATH, `$SOURCE` and `$BUILD` are the project's folders, and `$CXX` is its compiler.
class Sandbox : public testing::Test {
protected:
  Sandbox();
  ~Sandbox() override;

  /// Makes the folders that the file needs.
  void write(const std::string& name, std::string_view content) const;
  std::string read(const std::string& name) const;
  /// Runs bash, with nothing on standard input.
  Ran run(const std::string& command) const;
  /// The standard output of a command that must succeed.
  std::string output_of(const std::string& command) const;

private:
  std::string root_;
};

testing::AssertionResult contains(std::string_view text, std::string_view part);

} // namespace pdagen::test
