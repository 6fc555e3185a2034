#include "frontend/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool {

namespace {

Character first_unit(std::string_view text, bool bytes) {
  return bytes ? Character{static_cast<unsigned char>(text.front()), 1, true} : first_character(text);
}

std::string escaped(char32_t code, bool bytes) {
  switch (code) {
  case '\\': return "\\\\";
  case '\'': return "\\'";
  case '\n': return "\\n";
  case '\r': return "\\r";
  case '\t': return "\\t";
  case ' ': return " ";
  default: break;
  }
  if (is_visible(code) && code != U'\uFFFD' && (!bytes || code < 0x80)) return to_utf8(code);
  const auto number = static_cast<std::uint32_t>(code);
  return code <= 0xFF ? fmt::format("\\x{:02X}", number) : fmt::format("\\u{{{:X}}}", number);
}

} // namespace

Pattern one_of(CharacterSet characters) { return {.kind = Pattern::Kind::characters, .ranges = std::move(characters)}; }

Pattern literal_pattern(std::string_view text, bool ignore_case, bool bytes) {
  Pattern sequence;
  for (Character next{}; !text.empty(); text.remove_prefix(next.size)) {
    next = first_unit(text, bytes);
    CharacterSet set{{next.code, next.code}};
    sequence.parts.push_back(one_of(ignore_case ? with_all_cases(std::move(set), bytes) : std::move(set)));
  }
  return sequence;
}

LexerRule literal_rule(std::string_view text, bool ignore_case, bool bytes) {
  return {.pattern = literal_pattern(text, ignore_case, bytes),
          .spelling = quote_literal(text, bytes) + (ignore_case ? "i" : ""),
          .literal = true};
}

bool matches_empty(const Pattern& pattern) {
  switch (pattern.kind) {
  case Pattern::Kind::characters: return false;
  case Pattern::Kind::choice: return std::ranges::any_of(pattern.parts, matches_empty);
  case Pattern::Kind::repetition: return pattern.min == 0 || matches_empty(pattern.parts.front());
  default: return std::ranges::all_of(pattern.parts, matches_empty);
  }
}

std::string escape_literal(std::string_view text, bool bytes) {
  std::string result;
  for (Character next{}; !text.empty(); text.remove_prefix(next.size)) {
    next = first_unit(text, bytes);
    result += escaped(next.code, bytes);
  }
  return result;
}

std::string quote_literal(std::string_view text, bool bytes) { return "'" + escape_literal(text, bytes) + "'"; }

std::string quote_class(const CharacterSet& set, bool bytes) {
  const CharacterSet others = complement(set, bytes ? 0xFF : last_code_point);
  const bool negated = !others.empty() && set.front().first == 0 && others.back().last < set.back().last;
  const auto member = [&](char32_t code) {
    if (std::u32string_view(U"[]^-").find(code) != std::u32string_view::npos) return '\\' + to_utf8(code);
    if (code > 0xFF) return fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(code));
    return code == '\'' ? std::string("'") : escaped(code, true);
  };
  std::string text = negated ? "/[^" : "/[";
  for (const auto [first, last] : negated ? others : set)
    text += member(first) + (last > first + 1 ? "-" : "") + (last > first ? member(last) : "");
  return text + "]/";
}

std::string character_text(char32_t code, bool bytes) {
  return bytes ? std::string(1, static_cast<char>(code)) : to_utf8(code);
}

} // namespace pdagen::tool
