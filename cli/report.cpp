#include "cli/report.hpp"

#include <fmt/core.h>
#include <pdagen/detail/errors/syntax_error.hpp>
#include <pdagen/detail/program/console.hpp>

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_messages = 100;

detail::Heading heading_of(Severity severity) {
  if (severity == Severity::note) return detail::note_heading;
  return severity == Severity::warning ? detail::warning_heading : detail::error_heading;
}

Error located(const Diagnostic& diagnostic) {
  const Span& span = diagnostic.span;
  Error error = detail::error_at(span.file->text, false, span.begin, std::max(span.end, span.begin) - span.begin);
  error.message = diagnostic.message;
  return error;
}

} // namespace

void report(const std::vector<Diagnostic>& found) {
  detail::console::Messages messages;
  const std::size_t shown = std::min(found.size(), most_messages);
  for (std::size_t i = 0; i < shown; ++i) {
    const Diagnostic& diagnostic = found[i];
    if (const auto& file = diagnostic.span.file)
      messages.located(file->name, heading_of(diagnostic.severity), located(diagnostic), file->text);
    else
      messages.headline("pdagen", heading_of(diagnostic.severity), diagnostic.message);
  }
  if (shown < found.size())
    messages.headline("pdagen", detail::note_heading, fmt::format("messages not shown: {}", found.size() - shown));
}

void report_collected(Diagnostics& diagnostics) { report(std::exchange(diagnostics, {}).all()); }

} // namespace pdagen::tool
