#pragma once

#include "cli/command.hpp"
#include "cli/staged_file.hpp"

namespace pdagen::tool {

/// `-o FILE`, for every command that prints results.
Option output_option();

/// `--letters`, for the commands that print rules.
Option letters_option();

/// Where a command's results go: standard output, or the file that `-o` names, which only `finish` replaces.
class Results {
public:
  /// Throws Fault if the file is one of the operands.
  explicit Results(const Arguments& arguments);

  detail::Output& out() { return file_ ? file_->out() : standard_output_; }
  bool go_to_terminal() const;
  void finish();

private:
  console::FileOutput standard_output_;
  std::optional<StagedFile> file_;
};

/// For a result that is one text.
void print_result(const Arguments& arguments, std::string_view text);

} // namespace pdagen::tool
