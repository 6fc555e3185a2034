#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace pdagen::tool {

/// While it lives, and once that has been a second, a terminal shows what is being done and for how long. The line is
/// erased afterwards, so the work must print nothing.
class Progress {
public:
  explicit Progress(std::string activity);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

private:
  void show(const std::string& activity);

  std::mutex mutex_;
  std::condition_variable ended_;
  bool has_ended_ = false;
  std::thread clock_;
};

template <class Work> auto with_progress(std::string activity, Work work) {
  const Progress progress(std::move(activity));
  return work();
}

} // namespace pdagen::tool
