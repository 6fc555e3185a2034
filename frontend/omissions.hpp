#pragma once

#include "grammar/diagnostics.hpp"

namespace pdagen::tool {

/// What a reader cannot carry over. A grammar may have thousands of actions, so each kind gets one message a file.
class Omissions {
public:
  void warn(Span span, std::string message) { add({Severity::warning, std::move(span), std::move(message)}); }
  void note(Span span, std::string message) { add({Severity::note, std::move(span), std::move(message)}); }

  /// Gives each message at its first place, followed by the lines of the others.
  void report(Diagnostics& diagnostics) const;

private:
  struct Kind {
    Diagnostic first;
    std::vector<std::uint32_t> others; ///< Offsets.
  };
  void add(Diagnostic found);

  std::vector<Kind> kinds_;
};

} // namespace pdagen::tool
