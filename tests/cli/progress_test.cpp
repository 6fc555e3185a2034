#include "cli/progress.hpp"

#include <gtest/gtest.h>

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

namespace pdagen::test {
namespace {

TEST(Progress, ShowsOnATerminalAndErasesItself) {
  const int screen = posix_openpt(O_RDWR | O_NOCTTY);
  ASSERT_TRUE(screen >= 0 && grantpt(screen) == 0 && unlockpt(screen) == 0);
  const int terminal = open(ptsname(screen), O_WRONLY | O_NOCTTY), saved = dup(STDERR_FILENO);
  const auto read_until = [&](char last) {
    std::string shown(1, ' ');
    while (shown.back() != last && read(screen, &shown.append(1, ' ').back(), 1) == 1) continue;
    return shown.substr(1);
  };
  dup2(terminal, STDERR_FILENO);
  const std::string during = tool::with_progress("Waiting", [&] { return read_until('s'); });
  dup2(saved, STDERR_FILENO);
  EXPECT_EQ(during, "\rWaiting: 1 s");
  EXPECT_EQ(read_until('\r'), "\r");
  for (const int file : {saved, terminal, screen}) close(file);
}

} // namespace
} // namespace pdagen::test
