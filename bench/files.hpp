#pragma once

#include <algorithm>
#include <filesystem>
#include <vector>

namespace bench {

/// The file itself, or all files of that extension below a folder, in order.
inline std::vector<std::filesystem::path> files_of(const std::filesystem::path& path, std::string_view extension) {
  if (!std::filesystem::is_directory(path)) return {path};
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::directory_entry& entry : std::filesystem::recursive_directory_iterator(path))
    if (!entry.is_symlink() && entry.is_regular_file() && entry.path().extension() == extension) files.push_back(entry);
  std::ranges::sort(files);
  return files;
}

} // namespace bench
