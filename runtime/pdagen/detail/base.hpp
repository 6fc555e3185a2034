#ifndef PDAGEN_DETAIL_BASE_HPP
#define PDAGEN_DETAIL_BASE_HPP

// The runtime has include guards, not `#pragma once`, because each generated parser brings its own copy of it.

#include <cstddef>
#include <cstdint>

#if defined(__GNUC__)
#define PDAGEN_NOINLINE __attribute__((noinline))
#define PDAGEN_COLD __attribute__((noinline, cold))
#define PDAGEN_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), 1)
#define PDAGEN_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), 0)
#else
#define PDAGEN_NOINLINE
#define PDAGEN_COLD
#define PDAGEN_LIKELY(condition) (condition)
#define PDAGEN_UNLIKELY(condition) (condition)
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define PDAGEN_INLINE inline __attribute__((always_inline))
#else
#define PDAGEN_INLINE inline
#endif

namespace pdagen::detail {

using Byte = unsigned char;
using Index = std::uint32_t;

inline constexpr Index none = ~Index{0};

/// A number that is known at compile time even as an argument.
template <Index number> struct Constant {
  constexpr operator Index() const { return number; }
};

/// A view of a constant array.
template <class T> struct Slice {
  const T* data = nullptr;
  Index size = 0;

  constexpr Slice() = default;
  constexpr Slice(const T* first, std::size_t count) : data(first), size(static_cast<Index>(count)) {}
  template <std::size_t count> constexpr Slice(const T (&array)[count]) : data(array), size(count) {}
  constexpr const T& operator[](std::size_t i) const { return data[i]; }
  constexpr const T* begin() const { return data; }
  constexpr const T* end() const { return data + size; }
};

} // namespace pdagen::detail

#endif
