#include "cli/staged_file.hpp"

#include <filesystem>

namespace pdagen::tool {

namespace fs = std::filesystem;
using detail::console::Failure;
using detail::console::system_failure;

StagedFile::StagedFile(const std::string& path) : path_(path), file_(open()), out_(file_.handle, path) {}

StagedFile::~StagedFile() {
  file_.close();
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

std::FILE* StagedFile::open() {
  std::error_code problem;
  const fs::file_status old = fs::status(path_, problem);
  std::FILE* file = nullptr;
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    file = std::fopen(path_.c_str(), "wb");
  } else {
    // A symbolic link stays, and what it points to is replaced.
    const fs::path target = fs::exists(old) ? fs::canonical(path_) : fs::path(path_);
    target_ = target.string();
    // Mode `x` never opens an existing file, so runs that share a folder get different names.
    for (unsigned number = 0; file == nullptr && (number == 0 || errno == EEXIST); ++number) {
      temporary_ = (target.parent_path() / (".pdagen-" + std::to_string(number) + ".tmp")).string();
      file = std::fopen(temporary_.c_str(), "wbx");
    }
    if (file != nullptr && fs::exists(old)) fs::permissions(temporary_, old.permissions(), problem);
  }
  if (file == nullptr) throw system_failure("cannot write to " + path_);
  return file;
}

void StagedFile::close() {
  out_.flush();
  if (!file_.close()) throw system_failure("cannot write to " + path_);
}

void StagedFile::commit() {
  if (temporary_.empty()) return;
  std::error_code problem;
  fs::rename(temporary_, target_, problem);
  if (problem) throw Failure("cannot write to " + path_ + ": " + problem.message());
  temporary_.clear();
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code missing;
  return fs::is_regular_file(a, missing) && fs::equivalent(a, b, missing);
}

} // namespace pdagen::tool
