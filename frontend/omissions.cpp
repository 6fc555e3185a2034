#include "frontend/omissions.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool {
namespace {

std::string lines_of(const std::string& text, std::vector<std::uint32_t> offsets) {
  constexpr std::size_t most_lines = 20;
  std::ranges::sort(offsets);
  std::string lines;
  std::size_t listed = 0, from = 0;
  std::ptrdiff_t line = 1;
  for (const std::uint32_t offset : offsets) {
    const auto passed = std::ranges::count(std::string_view(text).substr(from, offset - from), '\n');
    from = offset;
    line += passed;
    if (passed == 0 && listed != 0) continue;
    if (listed < most_lines) lines += fmt::format("{}{}", listed == 0 ? "" : ", ", line);
    ++listed;
  }
  if (listed > most_lines) lines += fmt::format(" and on to {}", line);
  return (listed == 1 ? "line " : "lines ") + lines;
}

} // namespace

void Omissions::add(Diagnostic found) {
  const auto alike = std::ranges::find_if(kinds_, [&](const Kind& kind) {
    return kind.first.span.file == found.span.file && kind.first.message == found.message;
  });
  if (alike == kinds_.end()) return kinds_.push_back({std::move(found)});
  if (found.span.begin < alike->first.span.begin) std::swap(found.span, alike->first.span);
  alike->others.push_back(found.span.begin);
}

void Omissions::report(Diagnostics& diagnostics) const {
  for (const auto& [first, others] : kinds_) {
    std::string message = first.message;
    if (!others.empty())
      message += fmt::format(" (likewise {} more, on {})", others.size(), lines_of(first.span.file->text, others));
    if (first.severity == Severity::note)
      diagnostics.note(first.span, std::move(message));
    else
      diagnostics.warn(first.span, std::move(message));
  }
}

} // namespace pdagen::tool
