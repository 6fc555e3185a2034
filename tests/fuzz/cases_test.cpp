// The files in `cases` are what the fuzzers start from, and the small inputs with which they once found a fault.
#include "tests/fuzz/checks.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/program/console.hpp>

#include <filesystem>

namespace pdagen::test {
namespace {

TEST(FuzzCases, PassTheirChecks) {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(PDAGEN_FUZZ_FOLDER "/cases")) {
    const std::string path = entry.path().string();
    EXPECT_EQ(check_file(path, detail::console::read_file(path, detail::none)), "") << path;
    ++files;
  }
  EXPECT_GT(files, 0);
}

TEST(FuzzCases, GeneratedParsersReadNothingBeyondAnyPrefixOfAText) {
  const std::string text = detail::console::read_file(PDAGEN_FUZZ_FOLDER "/cases/everything.txt", detail::none);
  for (auto end = text.begin(); end != text.end(); ++end) {
    const std::vector<char> exact(text.begin(), end);
    EXPECT_EQ(check_parsers({exact.data(), exact.size()}), "");
  }
}

} // namespace
} // namespace pdagen::test
