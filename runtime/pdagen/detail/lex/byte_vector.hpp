#ifndef PDAGEN_DETAIL_BYTE_VECTOR_HPP
#define PDAGEN_DETAIL_BYTE_VECTOR_HPP

// All that depends on the processor's vector instructions. Where it has none, PDAGEN_VECTORS stays undefined.

#include "../base.hpp"

#if defined(PDAGEN_NO_SIMD) || !(defined(__GNUC__) || defined(_MSC_VER))
#elif defined(__SSE2__) || defined(_M_X64) || (defined(_M_IX86_FP) && _M_IX86_FP >= 2)
#define PDAGEN_VECTORS
#define PDAGEN_SSE2
#include <emmintrin.h>
#elif (defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)) || defined(_M_ARM64)
#define PDAGEN_VECTORS
#include <arm_neon.h>
#endif

#ifdef PDAGEN_VECTORS

namespace pdagen::detail {

/// The number of the lowest bit that is set. There must be one.
template <class Bits> PDAGEN_INLINE std::size_t lowest_bit(Bits bits) {
#if defined(__GNUC__)
  return static_cast<unsigned>(__builtin_ctzll(bits));
#else
  unsigned long number = 0;
  if constexpr (sizeof bits > sizeof number)
    _BitScanForward64(&number, bits);
  else
    _BitScanForward(&number, bits);
  return number;
#endif
}

// A ByteVector is 16 bytes. A test, such as `within`, gives all ones for each byte that passes and zero for the rest.
// `top_bits` has one bit for each byte, the first lowest. `hits` is the quickest way to the same for a test, and has
// `bits_a_hit` bits for each byte.

#ifdef PDAGEN_SSE2

struct ByteVector {
  using Hits = unsigned;
  static constexpr Hits all_hit = 0xFFFF;
  static constexpr std::size_t bits_a_hit = 1;

  __m128i bytes;

  static PDAGEN_INLINE ByteVector load(const Byte* p) { return {_mm_loadu_si128(reinterpret_cast<const __m128i*>(p))}; }
  static PDAGEN_INLINE ByteVector each(Byte byte) { return {_mm_set1_epi8(static_cast<char>(byte))}; }

  PDAGEN_INLINE ByteVector operator|(ByteVector other) const { return {_mm_or_si128(bytes, other.bytes)}; }
  PDAGEN_INLINE ByteVector operator&(ByteVector other) const { return {_mm_and_si128(bytes, other.bytes)}; }
  PDAGEN_INLINE ByteVector without(ByteVector other) const { return {_mm_andnot_si128(other.bytes, bytes)}; }
  PDAGEN_INLINE ByteVector doubled() const { return {_mm_add_epi8(bytes, bytes)}; }

  PDAGEN_INLINE ByteVector equal(Byte byte) const { return {_mm_cmpeq_epi8(bytes, each(byte).bytes)}; }
  PDAGEN_INLINE ByteVector below_or_wide(Byte ascii) const { return {_mm_cmplt_epi8(bytes, each(ascii).bytes)}; }
  template <Byte first, Byte width> PDAGEN_INLINE ByteVector within() const {
    if constexpr (width == 0) {
      return equal(first);
    } else if constexpr (width == 0xFF) {
      return each(0xFF);
    } else {
      // SSE2 compares signed bytes, so the range is moved to begin at the least of them.
      const __m128i moved = first == 0x80 ? bytes : _mm_add_epi8(bytes, each((0x180 - first) & 0xFF).bytes);
      return {_mm_cmplt_epi8(moved, each((0x81 + width) & 0xFF).bytes)};
    }
  }

  PDAGEN_INLINE unsigned top_bits() const { return static_cast<unsigned>(_mm_movemask_epi8(bytes)); }
  PDAGEN_INLINE Hits hits() const { return top_bits(); }
};

#else

struct ByteVector {
  using Hits = std::uint64_t;
  static constexpr Hits all_hit = ~Hits{0};
  static constexpr std::size_t bits_a_hit = 4;

  uint8x16_t bytes;

  static PDAGEN_INLINE ByteVector load(const Byte* p) { return {vld1q_u8(p)}; }
  static PDAGEN_INLINE ByteVector each(Byte byte) { return {vdupq_n_u8(byte)}; }

  PDAGEN_INLINE ByteVector operator|(ByteVector other) const { return {vorrq_u8(bytes, other.bytes)}; }
  PDAGEN_INLINE ByteVector operator&(ByteVector other) const { return {vandq_u8(bytes, other.bytes)}; }
  PDAGEN_INLINE ByteVector without(ByteVector other) const { return {vbicq_u8(bytes, other.bytes)}; }
  PDAGEN_INLINE ByteVector doubled() const { return {vaddq_u8(bytes, bytes)}; }

  PDAGEN_INLINE ByteVector equal(Byte byte) const { return {vceqq_u8(bytes, each(byte).bytes)}; }
  PDAGEN_INLINE ByteVector below_or_wide(Byte ascii) const {
    return {vcltq_s8(vreinterpretq_s8_u8(bytes), vreinterpretq_s8_u8(each(ascii).bytes))};
  }
  template <Byte first, Byte width> PDAGEN_INLINE ByteVector within() const {
    if constexpr (width == 0)
      return equal(first);
    else
      return {vcleq_u8(vsubq_u8(bytes, each(first).bytes), each(width).bytes)};
  }

  /// NEON cannot gather bits, so each byte keeps the bit of its place, and each half is summed.
  PDAGEN_INLINE unsigned top_bits() const {
    const uint8x8_t places = vcreate_u8(0x8040201008040201);
    const uint8x16_t kept = vandq_u8(vtstq_u8(bytes, each(0x80).bytes), vcombine_u8(places, places));
    uint8x8_t sums = vpadd_u8(vget_low_u8(kept), vget_high_u8(kept));
    sums = vpadd_u8(sums, sums);
    sums = vpadd_u8(sums, sums);
    return vget_lane_u16(vreinterpret_u16_u8(sums), 0);
  }

  /// Keeps the middle eight bits of each pair of bytes, which is four of either.
  PDAGEN_INLINE Hits hits() const {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(bytes), 4)), 0);
  }
};

#endif

} // namespace pdagen::detail

#endif

#endif
