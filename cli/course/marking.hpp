#pragma once

#include "analysis/promises.hpp"
#include "cli/command.hpp"

namespace pdagen::tool {

/// What `compare` finds of one answer.
struct Mark {
  std::string_view verdict; ///< As CSV has it.
  Status status;
  std::string witness; ///< A sentence that only one grammar has, or what lacks the form.
  std::string words;   ///< For people, as whole lines.
};

/// Compares answers with one model.
class Examiner {
public:
  /// Reads the model, and takes `--length` and `--require` from the call. Throws Fault.
  Examiner(const Arguments& arguments, Diagnostics& diagnostics);

  /// Whatever is wrong with the answer goes to standard error and into the mark.
  Mark mark(const std::string& path) const;

private:
  Mark examine(const std::string& path, Diagnostics& diagnostics) const;

  const Arguments& arguments_;
  std::uint64_t length_;
  std::vector<std::string> required_;
  WrittenGrammar model_;
  Grammar resolved_;
};

/// "S -> A is a unit rule".
std::string describe_breach(const Grammar& grammar, const Breach& breach);

} // namespace pdagen::tool
