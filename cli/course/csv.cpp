#include "cli/course/csv.hpp"

#include <pdagen/detail/output/output.hpp>

#include <algorithm>

namespace pdagen::tool {
namespace {

/// Whether it could pass for a number, a date, a time or a truth value: `007`, `1e5`, `(1)`, `3-4`, `1 mar`, `true`.
bool looks_like_value(std::string_view text) {
  std::string letters;
  for (const char c : text)
    if (const char small = static_cast<char>(c | 0x20); small >= 'a' && small <= 'z') letters += small;
  if (text.find_first_of("0123456789") == std::string_view::npos) return letters == "true" || letters == "false";
  constexpr std::string_view units[] = {"", "e", "a", "p", "t", "am", "pm"};
  constexpr std::string_view months[] = {"january", "february", "march",     "april",   "may",      "june",
                                         "july",    "august",   "september", "october", "november", "december"};
  const auto is_meant = [&](std::string_view month) { return letters.size() >= 3 && month.starts_with(letters); };
  return std::ranges::count(units, letters) != 0 || std::ranges::any_of(months, is_meant);
}

} // namespace

std::string csv_text(std::string_view text) {
  std::string field = detail::visible(text);
  if (field.find_first_of("=+-@#' ") == 0 || looks_like_value(field)) field.insert(0, "'");
  if (field.find_first_of(",;\" ") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

} // namespace pdagen::tool
