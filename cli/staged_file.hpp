#pragma once

#include <pdagen/detail/program/console.hpp>

#include <string>

namespace pdagen::tool {

/// A file that takes its place whole or not at all: text goes to a hidden neighbour until `commit`, and an interrupt
/// removes that. A device or a pipe is written directly. Every member throws console::Failure.
class StagedFile {
public:
  explicit StagedFile(const std::string& path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  detail::Output& out() { return out_; }
  /// Ends the writing. A full disk shows by now.
  void close();
  /// After `close`, replaces the old file.
  void commit();

private:
  std::FILE* open();

  std::string path_, target_, temporary_;
  detail::console::OpenFile file_;
  detail::console::FileOutput out_;
};

/// Whether both paths lead to one regular file.
bool is_same_file(const std::string& a, const std::string& b);

} // namespace pdagen::tool
