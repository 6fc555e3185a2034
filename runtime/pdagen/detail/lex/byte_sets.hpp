#ifndef PDAGEN_DETAIL_BYTE_SETS_HPP
#define PDAGEN_DETAIL_BYTE_SETS_HPP

#include "../base.hpp"
#include "../unicode.hpp"
#include "byte_vector.hpp"
#include "keywords.hpp"

#include <cstring>

namespace pdagen::detail {

template <std::size_t size> PDAGEN_INLINE bool starts_with(const Byte* p, const Byte* end, const char (&text)[size]) {
  return static_cast<std::size_t>(end - p) >= size - 1 && std::memcmp(p, text, size - 1) == 0;
}

/// Steps over the byte at `p` and most of its repetitions. Unlike a vector scan, this moves only by constants, so that
/// the processor can guess the way through regular indentation and need not wait for it.
PDAGEN_INLINE const Byte* skip_repeats(const Byte* p, const Byte* end) {
  if (PDAGEN_UNLIKELY(end - p < 16)) return p + 1;
  const std::uint64_t repeats = *p * std::uint64_t{0x0101010101010101};
  while (load_word(p) == repeats)
    if (p += 8; PDAGEN_UNLIKELY(end - p < 16)) return p;
  const auto skip_if = [&p](bool repeated, int count) {
    if (!repeated) return;
    p += count;
#if defined(__GNUC__)
    __asm__(""); // Keeps the branch from becoming a conditional move.
#endif
  };
  skip_if((load_word(p) ^ repeats) << 32 == 0, 4);
  skip_if((load_word(p) ^ repeats) << 48 == 0, 2);
  skip_if((load_word(p) ^ repeats) << 56 == 0, 1);
  return p;
}

/// The bytes from `first` to `last`, going on from 0xFF to 0 if need be. The bits of `set` are set in a byte first,
/// so that one range can cover the letters of both cases.
template <Byte first, Byte last = first, Byte set = 0> struct ByteRange {
  static constexpr Byte width = static_cast<Byte>(last - first);
  static constexpr bool has(Byte byte) { return static_cast<Byte>((byte | set) - first) <= width; }

#ifdef PDAGEN_VECTORS
  static PDAGEN_INLINE ByteVector has(ByteVector bytes) {
    if constexpr (set != 0) bytes = bytes | ByteVector::each(set);
    return bytes.within<first, width>();
  }
#endif
};

#ifdef PDAGEN_VECTORS
/// A bit for each of 16 bytes at which UTF-8 goes wrong. `seconds` holds the byte after each. `owed` has a bit for each
/// byte that must go on with a character of the block before, and is set likewise for the block after.
PDAGEN_INLINE unsigned utf8_faults(ByteVector bytes, ByteVector seconds, unsigned& owed) {
  // Each doubling brings the next lower bit of every byte to the top.
  const ByteVector times_2 = bytes.doubled(), times_4 = times_2.doubled();
  const unsigned wide = bytes.top_bits(), leads = wide & times_2.top_bits(), of_3 = leads & times_4.top_bits();
  const unsigned of_4 = of_3 & times_4.doubled().top_bits();
  const unsigned needed = owed | leads << 1 | of_3 << 2 | of_4 << 3;
  owed = needed >> 16;

  const ByteVector below_a0 = ByteRange<0x80, 0x9F>::has(seconds), below_90 = ByteRange<0x80, 0x8F>::has(seconds);
  const ByteVector overlong = ByteRange<0xC0, 0xC1>::has(bytes) | (ByteRange<0xE0>::has(bytes) & below_a0) |
                              (ByteRange<0xF0>::has(bytes) & below_90);
  const ByteVector no_character = ByteRange<0xED>::has(bytes).without(below_a0) |
                                  ByteRange<0xF4>::has(bytes).without(below_90) | ByteRange<0xF5, 0xFF>::has(bytes);
  return ((needed & 0xFFFF) ^ (wide & ~leads)) | (overlong | no_character).top_bits();
}
#endif

/// A set of bytes that a direct-coded lexer tests or loops over: those inside the ranges, or those outside them.
template <bool inside, class... Ranges> class ByteSet {
public:
  static PDAGEN_INLINE bool has(Byte byte) {
    if constexpr (sizeof...(Ranges) <= 1)
      return in_ranges(byte) == inside;
    else
      return members.has[byte];
  }

  /// The first position from `p` on whose byte is not in the set, or `end`.
  static PDAGEN_INLINE const Byte* skip(const Byte* p, const Byte* end) {
#ifdef PDAGEN_VECTORS
    for (; suits_vectors && PDAGEN_LIKELY(end - p >= 16); p += 16) {
      const ByteVector::Hits stops = in_ranges(ByteVector::load(p)).hits() ^ (inside ? ByteVector::all_hit : 0U);
      if (PDAGEN_LIKELY(stops != 0)) return p + lowest_bit(stops) / ByteVector::bits_a_hit;
    }
#endif
    while (p != end && has(*p)) ++p;
    return p;
  }

  /// A leap over the set's bytes that ends at a pair too; see "Note: leaps".
  template <Byte first, Byte second>
  static PDAGEN_INLINE const Byte* leap(const Byte* p, [[maybe_unused]] const Byte* end) {
#ifdef PDAGEN_VECTORS
    for (; PDAGEN_LIKELY(end - p > 16); p += 16) {
      const ByteVector bytes = ByteVector::load(p), pairs = bytes.equal(first) & ByteVector::load(p + 1).equal(second);
      const ByteVector::Hits stops =
          inside ? in_ranges(bytes).without(pairs).hits() ^ ByteVector::all_hit : (in_ranges(bytes) | pairs).hits();
      if (stops != 0) return p + lowest_bit(stops) / ByteVector::bits_a_hit;
    }
#endif
    return p;
  }

  /// As `skip`, for a set of ASCII, but it also skips every well-formed UTF-8 character beyond that.
  static PDAGEN_INLINE const Byte* skip_text(const Byte* p, const Byte* end) {
    p = skip(p, end);
    return PDAGEN_UNLIKELY(p != end && *p >= 0x80) ? skip_mixed_text(p, end) : p;
  }

private:
  static constexpr bool suits_vectors = sizeof...(Ranges) <= 8;

  static PDAGEN_NOINLINE const Byte* skip_mixed_text(const Byte* p, const Byte* end) {
#ifdef PDAGEN_VECTORS
    unsigned owed = 0; // The continuation bytes that the last block's last character still needs.
    for (; suits_vectors && end - p > 16; p += 16) {
      const ByteVector bytes = ByteVector::load(p);
      const unsigned stops = (in_ranges(bytes).top_bits() ^ (inside ? 0xFFFFU : 0U)) & ~bytes.top_bits();
      unsigned still_owed = owed;
      if ((utf8_faults(bytes, ByteVector::load(p + 1), still_owed) & (stops ^ (stops - 1))) != 0) break;
      if (stops != 0) return p + lowest_bit(stops);
      owed = still_owed;
    }
    if (owed != 0)
      while (*--p < 0xC0) {
      }
#endif
    while (p != end) {
      const Character character =
          character_at({reinterpret_cast<const char*>(p), static_cast<std::size_t>(end - p)}, 0);
      if (*p < 0x80 ? !has(*p) : !character.valid) break;
      p += character.length;
    }
    return p;
  }

#ifdef PDAGEN_VECTORS
  static PDAGEN_INLINE ByteVector in_ranges([[maybe_unused]] ByteVector bytes) {
    return (ByteVector::each(0) | ... | Ranges::has(bytes));
  }
#endif

  struct Members {
    bool has[256];
  };
  static constexpr bool in_ranges([[maybe_unused]] Byte byte) { return (Ranges::has(byte) || ...); }
  static constexpr Members members = [] {
    Members all{};
    for (unsigned byte = 0; byte < 256; ++byte) all.has[byte] = (Ranges::has(static_cast<Byte>(byte)) || ...) == inside;
    return all;
  }();
};

template <class... Ranges> using AnyOf = ByteSet<true, Ranges...>;
template <class... Ranges> using NoneOf = ByteSet<false, Ranges...>;

} // namespace pdagen::detail

#endif
