#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace pdagen::tool {

struct SourceFile {
  std::string name; ///< As the user gave it.
  std::string text; ///< Decoded: UTF-8 with no byte-order mark, and a line feed for every line end.
};

/// A range of bytes in a file. It has no file if no one wrote the thing that it belongs to.
struct Span {
  std::shared_ptr<const SourceFile> file;
  std::uint32_t begin = 0, end = 0;
};

enum class Severity { note, warning, error };

struct Diagnostic {
  Severity severity;
  Span span;
  std::string message;
};

/// Collects what does not stop the work. What does is thrown, as one of the two exceptions below.
class Diagnostics {
public:
  void note(Span span, std::string message) { all_.push_back({Severity::note, std::move(span), std::move(message)}); }
  void warn(Span span, std::string message) {
    all_.push_back({Severity::warning, std::move(span), std::move(message)});
  }
  const std::vector<Diagnostic>& all() const { return all_; }

private:
  std::vector<Diagnostic> all_;
};

/// A faulty grammar or call: exit status 2. `what()` is the first error's message.
class Fault : public std::runtime_error {
public:
  Fault(Span span, const std::string& message) : Fault({{Severity::error, std::move(span), message}}) {}
  /// Several errors found in one pass, each followed by its notes.
  explicit Fault(std::vector<Diagnostic> found) : runtime_error(found.at(0).message), found_(std::move(found)) {}
  const std::vector<Diagnostic>& diagnostics() const { return found_; }

private:
  std::vector<Diagnostic> found_;
};

/// A stated limit was reached: exit status 3.
class LimitReached : public Fault {
public:
  using Fault::Fault;
};

} // namespace pdagen::tool
