#pragma once

#include <pdagen/detail/base.hpp>

#include <algorithm>
#include <limits>
#include <span>

namespace pdagen::tool {

/// Whether a field of type `detail::Numbers` can have 16 bits for each of these.
inline bool fit_narrow(std::span<const detail::Index> numbers) {
  return std::ranges::all_of(numbers, [](detail::Index n) { return n <= std::numeric_limits<std::uint16_t>::max(); });
}

} // namespace pdagen::tool
