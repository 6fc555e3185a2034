#ifndef PDAGEN_DETAIL_LEAP_HPP
#define PDAGEN_DETAIL_LEAP_HPP

#include "byte_vector.hpp"

namespace pdagen::detail {

/// Note: leaps.
///
/// In a string or a comment, nearly every byte leads back to the same state, so a lexer leaps by whole vectors to the
/// next that may not. Often one byte leads away only for a moment: after the `*` in `/*.*?*/`, every byte but `/` does
/// just what it would have done without the `*`. Then only that pair ends a leap. This is read off the automaton, so it
/// does not matter how the pattern is written. A leap may always end early.
struct Leap {
  static constexpr Byte no_byte = 0x80;

  Byte lowest = 0; ///< It ends at bytes below this one, at those beyond ASCII, and at the stops.
  Byte stops[3] = {no_byte, no_byte, no_byte};
  Byte first = no_byte, second = no_byte; ///< The pair.

  constexpr bool has_pair() const { return first != no_byte; }

  /// Where a leap from `p` ends.
  PDAGEN_INLINE const Byte* from(const Byte* p, [[maybe_unused]] const Byte* end) const {
#ifdef PDAGEN_VECTORS
    for (; end - p > 16; p += 16) {
      const ByteVector bytes = ByteVector::load(p);
      const ByteVector ends = bytes.below_or_wide(lowest) | bytes.equal(stops[0]) | bytes.equal(stops[1]) |
                              bytes.equal(stops[2]) | (bytes.equal(first) & ByteVector::load(p + 1).equal(second));
      if (const ByteVector::Hits hits = ends.hits()) return p + lowest_bit(hits) / ByteVector::bits_a_hit;
    }
#endif
    return p;
  }
};

} // namespace pdagen::detail

#endif
