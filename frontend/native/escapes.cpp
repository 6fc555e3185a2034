#include "frontend/native/escapes.hpp"

#include "frontend/native/scanner.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <charconv>

namespace pdagen::tool::native {

namespace {

std::optional<char32_t> hexadecimal(std::string_view digits) {
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return value;
}

Unit take_byte_escape(const Source& source, std::string_view& rest) {
  const auto code = rest.size() < 4 ? std::nullopt : hexadecimal(rest.substr(2, 2));
  if (!code) throw Fault(place_of(source, rest.substr(0, 2)), "\\x needs two hexadecimal digits, as in \\x1B");
  rest.remove_prefix(4);
  return {*code, true};
}

Unit take_unicode_escape(const Source& source, std::string_view& rest) {
  const std::size_t close = rest.starts_with("\\u{") ? rest.find('}') : std::string_view::npos;
  const auto code = close == std::string_view::npos ? std::nullopt : hexadecimal(rest.substr(3, close - 3));
  if (!code)
    throw Fault(place_of(source, rest.substr(0, 2)), "\\u needs hexadecimal digits in braces, as in \\u{20AC}");
  if (*code > last_code_point || normalized({{*code, *code}}).empty())
    throw Fault(place_of(source, rest.substr(0, close + 1)), "this is not the number of a Unicode character");
  rest.remove_prefix(close + 1);
  return {*code};
}

} // namespace

std::string Unit::text(bool bytes) const {
  return bytes && hex ? std::string(1, static_cast<char>(code)) : to_utf8(code);
}

Unit take_unit(const Source& source, std::string_view& rest) {
  if (rest.starts_with("\\x")) return take_byte_escape(source, rest);
  if (rest.starts_with("\\u")) return take_unicode_escape(source, rest);
  const std::size_t backslash = rest.starts_with('\\') ? 1 : 0;
  const Character next = first_character(rest.substr(backslash));
  const std::string_view written = rest.substr(0, backslash + next.size);
  rest.remove_prefix(written.size());
  if (backslash == 0 || next.code == '_' || !is_name_character(next.code)) return {next.code};
  constexpr std::u32string_view letters = U"nrtfv", meanings = U"\n\r\t\f\v";
  if (const std::size_t found = letters.find(next.code); found != std::u32string_view::npos) return {meanings[found]};
  throw Fault(
      place_of(source, written),
      fmt::format("{} is not an escape here; write \\\\ for a backslash, or \\xHH for a control character", written));
}

std::string read_literal(const Source& source, std::string_view quoted, bool bytes) {
  std::string text;
  for (std::string_view rest = quoted.substr(1, quoted.size() - 2); !rest.empty();)
    text += take_unit(source, rest).text(bytes);
  return text;
}

std::uint32_t take_group_number(const Source& source, std::string_view& rest, std::uint32_t groups) {
  if (rest.size() < 2 || rest[0] != '\\' || rest[1] < '1' || rest[1] > '9') return 0;
  const auto group = static_cast<std::uint32_t>(rest[1] - '0');
  if (group > groups)
    throw Fault(place_of(source, rest.substr(0, 2)), fmt::format("the opener has no group number {}", group));
  rest.remove_prefix(2);
  return group;
}

std::vector<Closer::Segment> read_closer(const Source& source, std::string_view quoted, bool bytes,
                                         std::uint32_t groups) {
  std::vector<Closer::Segment> segments;
  for (std::string_view rest = quoted.substr(1, quoted.size() - 2); !rest.empty();) {
    if (const std::uint32_t group = take_group_number(source, rest, groups)) {
      segments.push_back({"", group});
      continue;
    }
    if (segments.empty() || segments.back().group != 0) segments.emplace_back();
    segments.back().text += take_unit(source, rest).text(bytes);
  }
  if (segments.empty()) throw Fault(place_of(source, quoted), "a closer cannot be empty");
  return segments;
}

} // namespace pdagen::tool::native
