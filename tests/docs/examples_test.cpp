// Keeps the manual true. In each page, a fenced block marked `file=NAME` is saved under that name, and each `$` line of
// a `console` block is run and must print the lines below it.
#include "tests/sandbox/sandbox.hpp"

#include <sstream>

namespace pdagen::test {
namespace {

class Page : public Sandbox, public testing::WithParamInterface<const char*> {
protected:
  void follow(const std::string& page) {
    std::istringstream lines(page);
    for (std::string fence; std::getline(lines, fence);) {
      if (!fence.starts_with("```")) continue;
      std::string block;
      for (std::string line; std::getline(lines, line) && line != "```";) block += line + '\n';
      if (const std::size_t mark = fence.find(" file="); mark != std::string::npos)
        write(fence.substr(mark + 6), block);
      if (fence == "```console") run_session('\n' + block);
    }
  }

  int commands = 0;

private:
  void run_session(const std::string& session) {
    for (std::size_t at = 0; at + 1 < session.size(); ++commands) {
      const std::size_t end = session.find('\n', at + 1),
                        next = std::min(session.find("\n$ ", end), session.size() - 1);
      const std::string command = session.substr(at + 3, end - at - 3);
      const Ran ran = run("export CMAKE_PREFIX_PATH=\"$PWD/prefix\"; { " + command + "\n} 2>&1");
      EXPECT_EQ(ran.out, session.substr(end + 1, next - end)) << command;
      at = next;
    }
  }
};

TEST_P(Page, ExamplesDoWhatItSays) {
  output_of(R"(cmake --install "$BUILD" --prefix prefix && ln -s "$SOURCE/samples" samples)");
  follow(output_of(std::string("cat \"$SOURCE\"/") + GetParam()));
  EXPECT_GT(commands, 0);
}

INSTANTIATE_TEST_SUITE_P(Manual, Page,
                         testing::Values("README.md", "docs/tutorial.md", "docs/cpp.md", "docs/views.md",
                                         "docs/notation.md", "docs/recipes.md", "docs/transforms.md", "docs/trace.md",
                                         "docs/analysis.md", "docs/course.md", "docs/standards.md",
                                         "docs/commands.md"));

} // namespace
} // namespace pdagen::test
