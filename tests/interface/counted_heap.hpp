#pragma once

#include <cstddef>

namespace pdagen::test {

/// The heap of a program that is linked with --wrap for malloc, realloc and free.
struct CountedHeap {
  std::ptrdiff_t blocks = 0;
  std::ptrdiff_t reallocs_left = -1; ///< At 0 they fail. If it is negative, they never do.
};
inline CountedHeap counted_heap;

} // namespace pdagen::test
