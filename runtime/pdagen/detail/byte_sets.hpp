#ifndef PDAGEN_DETAIL_BYTE_SETS_HPP
#define PDAGEN_DETAIL_BYTE_SETS_HPP

#include "base.hpp"

#include <cstring>

#if defined(__SSE2__) && defined(__GNUC__) && !defined(PDAGEN_NO_SIMD)
#define PDAGEN_SSE2
#include <emmintrin.h>
#endif

namespace pdagen::detail {

template <std::size_t size> PDAGEN_INLINE bool starts_with(const Byte* p, const Byte* end, const char (&text)[size]) {
  return static_cast<std::size_t>(end - p) >= size - 1 && std::memcmp(p, text, size - 1) == 0;
}

/// The bytes from `first` to `last`, going on from 0xFF to 0 if need be. The bits of `set` are set in a byte first,
/// so that one range can cover the letters of both cases.
template <Byte first, Byte last = first, Byte set = 0> struct ByteRange {
  static constexpr Byte width = static_cast<Byte>(last - first);
  static constexpr bool has(Byte byte) { return static_cast<Byte>((byte | set) - first) <= width; }

#ifdef PDAGEN_SSE2
  static PDAGEN_INLINE __m128i has(__m128i bytes) {
    const auto each = [](int byte) { return _mm_set1_epi8(static_cast<char>(byte)); };
    if constexpr (set != 0) bytes = _mm_or_si128(bytes, each(set));
    if constexpr (width == 0) return _mm_cmpeq_epi8(bytes, each(first));
    // SSE2 compares signed bytes, so the range is moved to end at the greatest of them.
    if constexpr (last != 0x7F) bytes = _mm_add_epi8(bytes, each(0x7F - last));
    return _mm_cmpgt_epi8(bytes, each(0x7E - width));
  }
#endif
};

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
#ifdef PDAGEN_SSE2
    if constexpr (sizeof...(Ranges) <= most_vector_ranges) {
      for (; PDAGEN_LIKELY(end - p >= 16); p += 16) {
        [[maybe_unused]] const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
        __m128i found = _mm_setzero_si128();
        ((found = _mm_or_si128(found, Ranges::has(bytes))), ...);
        const auto stops = static_cast<unsigned>(_mm_movemask_epi8(found)) ^ (inside ? 0xFFFFU : 0U);
        if (PDAGEN_LIKELY(stops != 0)) return p + static_cast<unsigned>(__builtin_ctz(stops));
      }
    }
#endif
    while (p != end && has(*p)) ++p;
    return p;
  }

private:
  static constexpr std::size_t most_vector_ranges = 8;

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
