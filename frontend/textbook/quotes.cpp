#include "frontend/textbook/quotes.hpp"

#include "frontend/unicode.hpp"

#include <charconv>

namespace pdagen::tool::textbook {

namespace {

std::u32string_view closers_of(char32_t opener) {
  switch (opener) {
  case U'\'': return U"'";
  case U'"': return U"\"";
  case U'`': return U"`'’";
  case U'«': return U"»";
  case U'「': return U"」";
  case U'“':
  case U'”':
  case U'„': return U"”“\"";
  default: return U"’‘'´";
  }
}

/// Reads `\xHH` or `\u{...}`.
std::optional<Quoted> numeric_escape(std::string_view rest) {
  const bool braced = rest.starts_with("\\u{");
  if (!braced && !rest.starts_with("\\x")) return std::nullopt;
  const std::string_view digits = braced ? rest.substr(3, 7) : rest.substr(2, 2);
  std::uint32_t code = 0;
  const auto count = static_cast<std::size_t>(
      std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr - digits.data());
  const bool complete = braced ? count > 0 && digits.substr(count).starts_with('}') : count == 2;
  if (!complete || code > last_code_point || normalized({{code, code}}).empty()) return std::nullopt;
  return Quoted{to_utf8(code), count + (braced ? 4 : 2)};
}

std::optional<Quoted> escape(std::string_view rest, char opener) {
  if (rest.size() < 2 || rest.front() != '\\') return std::nullopt;
  if (rest[1] == opener) {
    // In '\' the quote closes; in '\'' and 'it\'s' it does not.
    const char32_t next = first_character(rest.substr(2)).code;
    return next == static_cast<char32_t>(opener) || is_letter(next) ? std::optional(Quoted{{opener}, 2}) : std::nullopt;
  }
  const std::size_t found = std::string_view("\\nrt'\"").find(rest[1]);
  if (found != std::string_view::npos) return Quoted{{std::string_view("\\\n\r\t'\"")[found]}, 2};
  return numeric_escape(rest);
}

} // namespace

std::optional<Quoted> read_quoted(std::string_view rest) {
  if (rest.starts_with("''''")) return Quoted{"'", 4};
  if (rest.starts_with("'''") || rest.starts_with(R"(""")")) return Quoted{{rest.front()}, 3};
  const bool tex = rest.starts_with("``");
  const Character opener = first_character(rest);
  const bool straight = opener.code == '\'' || opener.code == '"';
  Quoted quoted{"", tex ? 2 : opener.size};
  // An opener that nothing closes is tried again by the next one, so it may not look far.
  const std::size_t reach = straight ? rest.size() : std::min<std::size_t>(rest.size(), 400);
  while (quoted.size < reach && rest[quoted.size] != '\n') {
    const std::string_view here = rest.substr(quoted.size);
    const Character next = first_character(here);
    if (tex && (here.starts_with("''") || here.starts_with('"')))
      return Quoted{quoted.text, quoted.size + (next.code == '"' ? 1 : 2)};
    if (!tex && closers_of(opener.code).find(next.code) != std::u32string_view::npos)
      return Quoted{quoted.text, quoted.size + next.size};
    const Quoted piece = (straight ? escape(here, rest.front()) : std::nullopt)
                             .value_or(Quoted{std::string(here.substr(0, next.size)), next.size});
    quoted.text += piece.text;
    quoted.size += piece.size;
  }
  return std::nullopt;
}

} // namespace pdagen::tool::textbook
