#ifndef PDAGEN_DETAIL_CHARACTERS_HPP
#define PDAGEN_DETAIL_CHARACTERS_HPP

#include "../unicode.hpp"
#include "scanner_tables.hpp"

namespace pdagen::detail {

/// The character at `p` as a lexer counts them: in a lexer of bytes, each byte is one. It is not valid at `end`.
inline Character next_character(const ScannerTables& tables, const Byte* p, const Byte* end) {
  if (p == end) return {0, 0, false};
  if (tables.bytes) return {*p, 1, true};
  return character_at({reinterpret_cast<const char*>(p), static_cast<std::size_t>(end - p)}, 0);
}

/// The first malformed character from `p` on, or else `end`.
inline const Byte* past_valid(const ScannerTables& tables, const Byte* p, const Byte* end) {
  while (p != end && !tables.bytes) {
    while (end - p > 8 && (load_word(p) & 0x8080808080808080) == 0) p += 8;
    const Character character = next_character(tables, p, end);
    if (!character.valid) return p;
    p += character.length;
  }
  return end;
}

inline bool is_one_of(Character character, Slice<CharacterSpan> sorted) {
  Index low = 0, high = character.valid ? sorted.size : 0;
  while (low < high) {
    const Index middle = (low + high) / 2;
    if (character.code < sorted[middle].first)
      high = middle;
    else if (character.code > sorted[middle].last)
      low = middle + 1;
    else
      return true;
  }
  return false;
}

/// Whether a match stands before this character, where the input goes on.
inline bool passes_test(const ScannerTables& tables, const LexerAction& action, Character next) {
  if (action.test == NextTest::any || action.test == NextTest::at_end) return action.test == NextTest::any;
  return is_one_of(next, action.tested.of(tables.characters)) == (action.test == NextTest::one_of);
}

} // namespace pdagen::detail

#endif
