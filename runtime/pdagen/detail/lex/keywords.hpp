#ifndef PDAGEN_DETAIL_KEYWORDS_HPP
#define PDAGEN_DETAIL_KEYWORDS_HPP

#include "../base.hpp"

#include <cstring>

namespace pdagen::detail {

/// Note: keywords.
///
/// A word that a wider pattern also matches, as a name pattern matches `while`, cannot change where a token ends. So
/// it is left out of the automaton, which stays small and reads a name in one loop, and is looked up afterwards. The
/// tables are open-addressed. The generator looks for a multiplier under which no words collide, and then a look-up
/// has no branch that depends on the text.
struct Keyword {
  static constexpr std::size_t max_length = 25;

  char text[max_length + 1] = {}; ///< Padded with zeros.
  Byte length = 0;
  bool crowded = false; ///< A word that belongs in this slot or an earlier one lies further on.
  Index token = 0;
};

struct KeywordTable {
  Index first_slot;
  Index longest;
  std::uint64_t multiplier;
  Index shift;
  bool ignores_case; ///< Of ASCII letters. The words are stored in lower case.
  bool perfect;      ///< No slot is crowded.
};

/// The first eight bytes, with the first in the lowest bits on every machine.
PDAGEN_INLINE std::uint64_t load_word(const void* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  word = __builtin_bswap64(word);
#endif
  return word;
}

PDAGEN_INLINE std::uint64_t lower_case(std::uint64_t word) {
  constexpr std::uint64_t each = 0x0101010101010101;
  const std::uint64_t low = word & 0x7F * each;
  const std::uint64_t capitals = (low + (0x80 - 'A') * each) & ~(low + (0x7F - 'Z') * each) & ~word & 0x80 * each;
  return word | capitals >> 2;
}

/// The first and the last eight bytes of a word, which overlap in a short one.
struct WordEnds {
  std::uint64_t head, tail;

  /// Eight bytes must be readable at `word`, however short it is.
  PDAGEN_INLINE WordEnds(const KeywordTable& table, const void* word, std::size_t length) {
    static constexpr std::uint64_t masks[] = {
        0, 0xFF, 0xFFFF, 0xFFFFFF, 0xFFFFFFFF, 0xFFFFFFFFFF, 0xFFFFFFFFFFFF, 0xFFFFFFFFFFFFFF, ~std::uint64_t{0}};
    const std::size_t kept = length < 8 ? length : 8;
    head = load_word(word) & masks[kept];
    tail = table.longest > 8 ? load_word(static_cast<const Byte*>(word) + (length - kept)) & masks[kept] : 0;
    if (table.ignores_case) head = lower_case(head), tail = lower_case(tail);
  }

  PDAGEN_INLINE std::size_t slot(const KeywordTable& table) const {
    return table.first_slot + static_cast<std::size_t>((head + 2 * tail) * table.multiplier >> table.shift);
  }
};

/// Whether a word of at most `Keyword::max_length` bytes has the same middle as a keyword of its length.
inline bool same_middle(const KeywordTable& table, const Keyword& keyword, const Byte* word, std::size_t length) {
  for (std::size_t i = 8; i + 8 < length; ++i)
    if ((table.ignores_case ? lower_case(word[i]) : word[i]) != static_cast<Byte>(keyword.text[i])) return false;
  return true;
}

/// The token of a word, or `otherwise` if it is no keyword. Eight bytes must be readable at `word`.
PDAGEN_INLINE Index find_padded_keyword(const KeywordTable& table, const Keyword* slots, const Byte* word,
                                        std::size_t length, Index otherwise) {
  const WordEnds ends(table, word, length);
  for (const Keyword* keyword = slots + ends.slot(table);; ++keyword) {
    std::uint64_t difference = (load_word(keyword->text) ^ ends.head) | (keyword->length ^ length);
    if (table.longest > 8)
      difference |= load_word(keyword->text + (keyword->length < 8 ? 0 : keyword->length - 8)) ^ ends.tail;
    if (table.perfect && table.longest <= 16) {
      // Written as arithmetic, because compilers would branch on a conditional.
      const Index if_same = Index{0} - static_cast<Index>(difference == 0);
      return otherwise ^ ((keyword->token ^ otherwise) & if_same);
    }
    if (difference == 0 && same_middle(table, *keyword, word, length)) return keyword->token;
    if (!keyword->crowded) return otherwise;
  }
}

PDAGEN_COLD inline Index find_short_keyword(const KeywordTable& table, const Keyword* slots, const Byte* word,
                                            std::size_t length, Index otherwise) {
  Byte padded[8] = {};
  std::memcpy(padded, word, length & 7);
  return find_padded_keyword(table, slots, padded, length & 7, otherwise);
}

/// The token of the word from `begin` to `end`, in an input that stops at `limit`.
PDAGEN_INLINE Index find_keyword(const KeywordTable& table, const Keyword* slots, const Byte* begin, const Byte* end,
                                 const Byte* limit, Index otherwise) {
  const auto length = static_cast<std::size_t>(end - begin);
  if (PDAGEN_UNLIKELY(limit - begin < 8)) return find_short_keyword(table, slots, begin, length, otherwise);
  return find_padded_keyword(table, slots, begin, length, otherwise);
}

} // namespace pdagen::detail

#endif
