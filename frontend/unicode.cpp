#include "frontend/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <map>

namespace pdagen::tool {

namespace {

constexpr CharacterRange surrogates{0xD800, 0xDFFF};

std::string_view category(char32_t code) { return utf8proc_category_string(static_cast<utf8proc_int32_t>(code)); }

std::u32string mapped(char32_t code, int options) {
  std::array<utf8proc_int32_t, 32> parts{};
  const auto size = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(), parts.size(),
                                            static_cast<utf8proc_option_t>(options), nullptr);
  if (size <= 0 || size > std::ssize(parts)) return {code};
  return {parts.begin(), parts.begin() + size};
}

/// Each character that has several cases, with all of them.
const std::map<char32_t, std::vector<char32_t>>& cases() {
  static const auto table = [] {
    constexpr char32_t last_cased = 0x1FFFF;
    std::map<char32_t, std::vector<char32_t>> by_fold, found;
    for (char32_t code = 0; code <= last_cased; ++code)
      if (const char32_t fold = fold_case(code); fold != code) by_fold[fold].push_back(code);
    for (auto& [fold, members] : by_fold) {
      members.push_back(fold);
      for (const char32_t member : members) found[member] = members;
    }
    return found;
  }();
  return table;
}

} // namespace

Character first_character(std::string_view text) {
  if (text.empty()) return {0, 0, false};
  const auto byte = static_cast<unsigned char>(text.front());
  if (byte < 0x80) return {byte, 1, true};
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (size <= 0) return {byte, 1, false};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size), true};
}

Character last_character(std::string_view text) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(text.size(), 4); ++size)
    if (const Character last = first_character(text.substr(text.size() - size)); last.valid && last.size == size)
      return last;
  return first_character(text.substr(text.empty() ? 0 : text.size() - 1));
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_character(text).size);
  return count;
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  for (; !text.empty(); text.remove_prefix(first_character(text).size)) codes += first_character(text).code;
  return codes;
}

std::string to_utf8(char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  return {bytes.begin(), bytes.begin() + size};
}

bool is_letter(char32_t code) { return category(code)[0] == 'L'; }
bool is_capital(char32_t code) { return category(code) == "Lu"; }
bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }
bool is_name_character(char32_t code) {
  return code == '_' || is_digit(code) || is_letter(code) || category(code)[0] == 'M';
}
bool is_visible(char32_t code) { return category(code)[0] != 'C' && category(code)[0] != 'Z'; }

bool is_identifier(std::string_view text) {
  if (const char32_t first = first_character(text).code; first != '_' && !is_letter(first)) return false;
  for (Character next{}; !text.empty(); text.remove_prefix(next.size))
    if (next = first_character(text); !next.valid || !is_name_character(next.code)) return false;
  return true;
}

std::u32string decomposed(char32_t code) { return mapped(code, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT); }

void append_composed(std::string& text, std::string_view more) {
  const Character accent = first_character(more);
  if (accent.size > 1 && !text.empty()) {
    const Character letter = last_character(text);
    std::array codes{static_cast<utf8proc_int32_t>(letter.code), static_cast<utf8proc_int32_t>(accent.code)};
    if (utf8proc_normalize_utf32(codes.data(), codes.size(), UTF8PROC_COMPOSE) == 1) {
      text.replace(text.size() - letter.size, letter.size, to_utf8(static_cast<char32_t>(codes[0])));
      more.remove_prefix(accent.size);
    }
  }
  text += more;
}

CharacterSet normalized(CharacterSet ranges) {
  std::ranges::sort(ranges, [](CharacterRange a, CharacterRange b) { return a.first < b.first; });
  CharacterSet joined, set;
  for (const CharacterRange range : ranges) {
    if (joined.empty() || range.first > joined.back().last + 1) joined.push_back(range);
    joined.back().last = std::max(joined.back().last, range.last);
  }
  for (const auto [first, last] : joined) {
    if (first < surrogates.first) set.push_back({first, std::min<char32_t>(last, surrogates.first - 1)});
    if (last > surrogates.last) set.push_back({std::max<char32_t>(first, surrogates.last + 1), last});
  }
  return set;
}

CharacterSet complement(const CharacterSet& set, char32_t last) {
  CharacterSet gaps;
  char32_t next = 0;
  for (const CharacterRange range : set) {
    if (range.first > next) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= last) gaps.push_back({next, last});
  return normalized(std::move(gaps));
}

char32_t fold_case(char32_t code) {
  // An ASCII word must stay ASCII, or no keyword with an s or a k could go into the lexer's keyword table.
  constexpr char32_t long_s = 0x17F, kelvin_sign = 0x212A;
  if (code == long_s || code == kelvin_sign) return code;
  const std::u32string full = mapped(code, UTF8PROC_CASEFOLD);
  if (full.size() == 1) return full.front();
  // Where full folding gives several characters, as for ẞ, simple folding gives the small letter. İ has none.
  return code == U'İ' ? code : static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(code)));
}

CharacterSet with_all_cases(CharacterSet set, bool bytes) {
  const char32_t last = bytes ? 0x7F : last_code_point;
  for (const CharacterRange range : CharacterSet(set))
    for (auto at = cases().lower_bound(range.first); at != cases().end() && at->first <= std::min(range.last, last);
         ++at)
      for (const char32_t other : at->second)
        if (other <= last) set.push_back({other, other});
  return normalized(std::move(set));
}

} // namespace pdagen::tool
