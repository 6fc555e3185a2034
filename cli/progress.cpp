#include "cli/progress.hpp"

#include <cstdio>
#include <unistd.h>

namespace pdagen::tool {

Progress::Progress(std::string activity) {

  if (isatty(STDERR_FILENO) != 0) clock_ = std::thread(&Progress::show, this, std::move(activity));
}

Progress::~Progress() {
  if (!clock_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
  }
  ended_.notify_one();
  clock_.join();
}

void Progress::show(const std::string& activity) {
  std::unique_lock lock(mutex_);
  int width = 0;
  for (int seconds = 1; !ended_.wait_for(lock, std::chrono::seconds(1), [&] { return has_ended_; }); ++seconds)
    width = std::fprintf(stderr, "\r%s: %d s", activity.c_str(), seconds);
  if (width > 0) std::fprintf(stderr, "\r%*s\r", width, "");
}

} // namespace pdagen::tool
