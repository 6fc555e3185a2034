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
  static constexpr std::size_t max_length = 24, most_modes = 256;

  char text[max_length + 1] = {}; ///< Padded with zeros.
  Byte length = 0;
  bool crowded = false; ///< A word that belongs in this slot or an earlier one lies further on.
  Byte next_mode = 0;
  Index token = 0;
};

/// What a word is: a keyword, or whatever the wider pattern makes of it.
struct WordMeaning {
  Index token, next_mode = 0;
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

/// The first bytes of a word, padded with zeros.
struct WordStart {
  static constexpr std::size_t size = 16;

  std::uint64_t head, tail;

  /// `size` bytes must be readable at `word`, however short it is.
  PDAGEN_INLINE WordStart(const KeywordTable& table, const void* word, std::size_t length) {
    static constexpr std::uint64_t ones_then_zeros[] = {~std::uint64_t{0}, ~std::uint64_t{0}, 0, 0};
    const Byte* const mask = reinterpret_cast<const Byte*>(ones_then_zeros) + (size - (length < size ? length : size));
    head = load_word(word) & load_word(mask);
    tail = table.longest > 8 ? load_word(static_cast<const Byte*>(word) + 8) & load_word(mask + 8) : 0;
    if (table.ignores_case) head = lower_case(head), tail = lower_case(tail);
  }

  PDAGEN_INLINE std::size_t slot(const KeywordTable& table) const {
    return table.first_slot + static_cast<std::size_t>((head + 2 * tail) * table.multiplier >> table.shift);
  }
};

/// Whether a word goes on from its start as a keyword of its length does.
inline bool same_rest(const KeywordTable& table, const Keyword& keyword, const Byte* word, std::size_t length) {
  for (std::size_t i = WordStart::size; i < length; ++i)
    if ((table.ignores_case ? lower_case(word[i]) : word[i]) != static_cast<Byte>(keyword.text[i])) return false;
  return true;
}

/// The meaning of a word, or `otherwise` if it is no keyword. All of a WordStart must be readable at `word`.
PDAGEN_INLINE WordMeaning find_padded_keyword(const KeywordTable& table, const Keyword* slots, const Byte* word,
                                              std::size_t length, WordMeaning otherwise) {
  const WordStart start(table, word, length);
  for (const Keyword* keyword = slots + start.slot(table);; ++keyword) {
    std::uint64_t difference = (load_word(keyword->text) ^ start.head) | (keyword->length ^ length);
    if (table.longest > 8) difference |= load_word(keyword->text + 8) ^ start.tail;
    if (table.perfect && table.longest <= WordStart::size) {
      // Written as arithmetic, because compilers would branch on a conditional.
      const Index if_same = Index{0} - static_cast<Index>(difference == 0);
      return {otherwise.token ^ ((keyword->token ^ otherwise.token) & if_same),
              otherwise.next_mode ^ ((keyword->next_mode ^ otherwise.next_mode) & if_same)};
    }
    if (difference == 0 && same_rest(table, *keyword, word, length)) return {keyword->token, keyword->next_mode};
    if (!keyword->crowded) return otherwise;
  }
}

PDAGEN_COLD inline WordMeaning find_short_keyword(const KeywordTable& table, const Keyword* slots, const Byte* word,
                                                  std::size_t length, WordMeaning otherwise) {
  Byte padded[WordStart::size] = {};
  length %= WordStart::size; // It is less, which a compiler that checks bounds cannot see.
  std::memcpy(padded, word, length);
  return find_padded_keyword(table, slots, padded, length, otherwise);
}

/// The meaning of the word from `begin` to `end`, in an input that stops at `limit`.
PDAGEN_INLINE WordMeaning find_keyword(const KeywordTable& table, const Keyword* slots, const Byte* begin,
                                       const Byte* end, const Byte* limit, WordMeaning otherwise) {
  const auto length = static_cast<std::size_t>(end - begin);
  if (PDAGEN_UNLIKELY(limit - begin < std::ptrdiff_t{WordStart::size}))
    return find_short_keyword(table, slots, begin, length, otherwise);
  return find_padded_keyword(table, slots, begin, length, otherwise);
}

} // namespace pdagen::detail

#endif
