#pragma once

#include "grammar/diagnostics.hpp"

#include <string_view>

namespace pdagen::tool {

using Source = std::shared_ptr<const SourceFile>;

inline Span span_of(const Source& source, std::size_t begin, std::size_t end) {
  return {source, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

inline std::string_view text_of(const Span& span) {
  return std::string_view(span.file->text).substr(span.begin, span.end - span.begin);
}

/// Gathers the errors of one pass, so that they are reported together.
class Errors {
public:
  void add(Span span, std::string message) {
    if (!full()) found_.push_back({Severity::error, std::move(span), std::move(message)});
  }
  void add(const Fault& fault) {
    if (!full()) found_.insert(found_.end(), fault.diagnostics().begin(), fault.diagnostics().end());
  }
  /// Does some work, and keeps its Fault. A limit stops everything.
  template <class Work> void gather(Work work) {
    try {
      work();
    } catch (const LimitReached&) {
      throw;
    } catch (const Fault& fault) {
      add(fault);
    }
  }
  /// An error about something that is said twice, with a note at its first place.
  void add_repeat(Span span, std::string message, Span first) {
    if (full()) return;
    add(std::move(span), std::move(message));
    found_.push_back({Severity::note, std::move(first), "the first one is here"});
  }
  /// Whether there are more than anyone would read.
  bool full() const { return found_.size() >= 30; }
  void throw_if_any() const {
    if (!found_.empty()) throw Fault(found_);
  }

private:
  std::vector<Diagnostic> found_;
};

/// Where a lexeme's text, or a part of it, is.
inline Span place_of(const Source& source, std::string_view text) {
  const auto begin = static_cast<std::size_t>(text.data() - source->text.data());
  return span_of(source, begin, begin + text.size());
}

} // namespace pdagen::tool
