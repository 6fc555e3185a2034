#pragma once

#include "codegen/layout/direct_plan.hpp"

namespace pdagen::tool {

/// As the runtime's ByteRange.
struct ByteRun {
  std::uint8_t first, last;
  bool both_cases = false;
};

/// A run may go on from 0xFF to 0.
std::vector<ByteRun> runs_of(const Bytes& bytes);

/// As the runtime's ByteSet: the bytes inside the runs, or those outside them.
struct ByteRanges {
  bool inside;
  std::vector<ByteRun> runs;
};

/// The description of a set that takes the fewest vector instructions to test.
ByteRanges cheapest_ranges(const Bytes& bytes);

} // namespace pdagen::tool
