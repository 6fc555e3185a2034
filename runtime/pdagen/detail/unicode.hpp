#ifndef PDAGEN_DETAIL_UNICODE_HPP
#define PDAGEN_DETAIL_UNICODE_HPP

#include "base.hpp"

#include <string>
#include <string_view>

namespace pdagen::detail {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// A character, or one byte that is not part of any.
struct Character {
  char32_t code;
  std::size_t length;
  bool valid;
};

inline bool is_continuation(char byte) { return (static_cast<Byte>(byte) & 0xC0U) == 0x80; }
inline bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

/// Reads UTF-8 at an offset that lies inside the text.
inline Character character_at(std::string_view text, std::size_t at) {
  const char32_t lead = static_cast<Byte>(text[at]);
  if (lead < 0x80) return {lead, 1, true};
  const Character stray{lead, 1, false};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() - at < length) return stray;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!is_continuation(text[at + i])) return stray;
    code = code << 6 | (static_cast<Byte>(text[at + i]) & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return overlong || is_surrogate(code) || code > 0x10FFFF ? stray : Character{code, length, true};
}

/// How many bytes at the end of a text begin a character that needs more.
inline std::size_t unfinished_character(std::string_view text) {
  for (std::size_t count = 1; count <= 3 && count <= text.size(); ++count) {
    const auto byte = static_cast<Byte>(text[text.size() - count]);
    if (!is_continuation(static_cast<char>(byte)))
      return byte >= 0xC2 && byte <= 0xF4 && count < (byte >= 0xF0 ? 4U : byte >= 0xE0 ? 3U : 2U) ? count : 0;
  }
  return 0;
}

inline void append_utf8(std::string& text, char32_t code) {
  const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(tail == 0 ? code : (0xFF80U >> tail | code >> 6 * tail) & 0xFFU);
  for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80U | (code >> 6 * i & 0x3FU));
}

inline bool has_utf16_mark(std::string_view bytes) {
  return bytes.substr(0, 2) == "\xFF\xFE" || bytes.substr(0, 2) == "\xFE\xFF";
}

/// Converts text that has a UTF-16 mark, and drops the mark. What is malformed stays so, to be reported in its place.
inline std::string utf8_from_utf16(std::string_view bytes) {
  const std::size_t high = bytes[0] == '\xFE' ? 0 : 1;
  const auto unit = [&](std::size_t at) {
    return static_cast<char32_t>(static_cast<Byte>(bytes[at + high]) << 8 | static_cast<Byte>(bytes[at + 1 - high]));
  };
  std::string text;
  for (std::size_t at = 2; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10 == 0xD800 >> 10 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0xDC00 >> 10) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10 | (unit(at) & 0x3FFU));
    }
    append_utf8(text, code);
  }
  if (bytes.size() % 2 != 0) text += '\xFF';
  return text;
}

/// Whether a terminal would act on the character, or hide it, instead of showing it.
inline bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x200B || code == 0x200E || code == 0x200F ||
         (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF;
}

/// Whether a reader would miss the character, or take it for a plain space: a control, another kind of space, or one of
/// those that Unicode lets a display ignore.
inline bool is_invisible(char32_t code) {
  static constexpr char32_t ranges[][2] = {
      {0x00A0, 0x00A0},   {0x00AD, 0x00AD},   {0x034F, 0x034F},  {0x061C, 0x061C}, {0x115F, 0x1160}, {0x1680, 0x1680},
      {0x17B4, 0x17B5},   {0x180B, 0x180F},   {0x2000, 0x200F},  {0x202F, 0x202F}, {0x205F, 0x206F}, {0x2800, 0x2800},
      {0x3000, 0x3000},   {0x3164, 0x3164},   {0xFE00, 0xFE0F},  {0xFFA0, 0xFFA0}, {0xFFF0, 0xFFFB}, {0xFFFE, 0xFFFF},
      {0x1BCA0, 0x1BCA3}, {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}};
  for (const auto& range : ranges)
    if (code >= range[0] && code <= range[1]) return true;
  return is_control(code);
}

/// The terminal cells that a character takes. It knows the large blocks of combining and of wide characters.
inline std::size_t cells_of(char32_t code) {
  struct Block {
    char32_t first, last;
    std::size_t cells;
  };
  static constexpr Block blocks[] = {
      {0x0300, 0x036F, 0}, {0x0483, 0x0489, 0},   {0x0591, 0x05BD, 0},   {0x064B, 0x065F, 0},   {0x1100, 0x115F, 2},
      {0x1160, 0x11FF, 0}, {0x1AB0, 0x1AFF, 0},   {0x1DC0, 0x1DFF, 0},   {0x200C, 0x200D, 0},   {0x20D0, 0x20FF, 0},
      {0x2E80, 0x303E, 2}, {0x3041, 0x3098, 2},   {0x3099, 0x309A, 0},   {0x309B, 0xA4CF, 2},   {0xAC00, 0xD7A3, 2},
      {0xF900, 0xFAFF, 2}, {0xFE00, 0xFE0F, 0},   {0xFE20, 0xFE2F, 0},   {0xFE30, 0xFE6F, 2},   {0xFF01, 0xFF60, 2},
      {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1F64F, 2}, {0x1F680, 0x1F6FF, 2}, {0x1F900, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
  for (const Block& block : blocks)
    if (code <= block.last) return code >= block.first ? block.cells : 1;
  return 1;
}

} // namespace pdagen::detail

#endif
