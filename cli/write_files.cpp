#include "cli/write_files.hpp"

#include "cli/staged_file.hpp"

#include <filesystem>
#include <list>

namespace pdagen::tool {
namespace {

namespace fs = std::filesystem;
using detail::console::Failure;

/// Makes folders, and in the end removes those of them that stayed empty.
class NewFolders {
public:
  NewFolders() = default;
  NewFolders(const NewFolders&) = delete;
  NewFolders& operator=(const NewFolders&) = delete;
  ~NewFolders() {
    std::error_code not_empty;
    for (auto folder = made_.rbegin(); folder != made_.rend(); ++folder) fs::remove(*folder, not_empty);
  }

  void make(const fs::path& folder) {
    fs::path so_far;
    for (const fs::path& part : folder) {
      so_far /= part;
      std::error_code problem;
      if (fs::create_directory(so_far, problem)) made_.push_back(so_far);
      if (problem) throw Failure("cannot make the folder " + so_far.string() + ": " + problem.message());
    }
  }
  void keep() { made_.clear(); }

private:
  std::vector<fs::path> made_;
};

} // namespace

bool is_up_to_date(const OutputFile& file) {
  std::error_code missing;
  if (fs::file_size(file.path, missing) != file.content.size()) return false;
  return detail::console::read_file(file.path, file.content.size()) == file.content;
}

void write_files(const std::vector<OutputFile>& files) {
  NewFolders folders;
  std::list<StagedFile> staged;
  for (const OutputFile& file : files) {
    folders.make(fs::path(file.path).parent_path());
    staged.emplace_back(file.path).out() << file.content;
    staged.back().close();
  }
  for (StagedFile& file : staged) file.commit();
  folders.keep();
}

} // namespace pdagen::tool
