#include "cli/staged_file.hpp"

#include <csignal>
#include <filesystem>
#include <set>

#include <unistd.h>

namespace pdagen::tool {

namespace fs = std::filesystem;
using detail::console::Failure;
using detail::console::system_failure;

namespace {

constexpr int interrupts[] = {SIGHUP, SIGINT, SIGTERM};

/// The temporary files that exist now. It changes only while interrupts are held back.
std::set<std::string> temporaries;

void remove_temporaries_and_stop(int signal) {
  for (const std::string& path : temporaries) unlink(path.c_str());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Puts interrupts off while it lives. Afterwards they are handled if there is something to remove.
class HeldInterrupts {
public:
  HeldInterrupts() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : interrupts) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &before_);
  }
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;
  ~HeldInterrupts() {
    for (const int signal : interrupts)
      if (std::signal(signal, temporaries.empty() ? SIG_DFL : remove_temporaries_and_stop) == SIG_IGN)
        std::signal(signal, SIG_IGN); // As under nohup.
    sigprocmask(SIG_SETMASK, &before_, nullptr);
  }

private:
  sigset_t before_{};
};

} // namespace

StagedFile::StagedFile(const std::string& path) : path_(path), file_(open()), out_(file_.handle, path) {}

StagedFile::~StagedFile() {
  file_.close();
  if (temporary_.empty()) return;
  const HeldInterrupts held;
  unlink(temporary_.c_str());
  temporaries.erase(temporary_);
}

std::FILE* StagedFile::open() {
  std::error_code ignored;
  const fs::file_status old = fs::status(path_, ignored);
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    if (std::FILE* file = std::fopen(path_.c_str(), "wb")) return file;
    throw system_failure("cannot write to " + path_);
  }
  // A symbolic link stays, and what it points to is replaced.
  target_ = fs::exists(old) ? fs::canonical(path_).string() : path_;
  const HeldInterrupts held;
  for (unsigned number = 0;; ++number) {
    temporary_ = fs::path(target_).replace_filename(".pdagen-" + std::to_string(number) + ".tmp").string();
    // Mode `x` never opens an existing file, so runs that share a folder get different names.
    std::FILE* file = std::fopen(temporary_.c_str(), "wbx");
    if (file == nullptr && errno == EEXIST) continue;
    if (file == nullptr) throw system_failure("cannot write to " + path_);
    temporaries.insert(temporary_);
    if (fs::exists(old)) fs::permissions(temporary_, old.permissions(), ignored);
    return file;
  }
}

void StagedFile::close() {
  out_.flush();
  if (!file_.close()) throw system_failure("cannot write to " + path_);
}

void StagedFile::commit() {
  if (temporary_.empty()) return;
  const HeldInterrupts held;
  std::error_code problem;
  fs::rename(temporary_, target_, problem);
  if (problem) throw Failure("cannot write to " + path_ + ": " + problem.message());
  temporaries.erase(std::exchange(temporary_, {}));
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code missing;
  return fs::is_regular_file(a, missing) && fs::equivalent(a, b, missing);
}

} // namespace pdagen::tool
