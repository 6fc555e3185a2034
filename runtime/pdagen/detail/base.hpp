#ifndef PDAGEN_DETAIL_BASE_HPP
#define PDAGEN_DETAIL_BASE_HPP

// The runtime has include guards, not `#pragma once`, because each generated parser brings its own copy of it.

#include "version.hpp"

#include <cstddef>
#include <cstdint>

#if defined(__GNUC__)
#define PDAGEN_NOINLINE __attribute__((noinline))
#define PDAGEN_COLD __attribute__((noinline, cold))
#elif defined(_MSC_VER)
#include <intrin.h>
#define PDAGEN_NOINLINE __declspec(noinline)
#define PDAGEN_COLD __declspec(noinline)
#else
#define PDAGEN_NOINLINE
#define PDAGEN_COLD
#endif

#if defined(__GNUC__) || defined(__clang__)
#define PDAGEN_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), 1)
#define PDAGEN_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), 0)
#else
#define PDAGEN_LIKELY(condition) (condition)
#define PDAGEN_UNLIKELY(condition) (condition)
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define PDAGEN_INLINE inline __attribute__((always_inline))
#elif defined(_MSC_VER)
#define PDAGEN_INLINE __forceinline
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

/// A view of a long array of numbers, which has 16 bits for each if they all fit. One of the two slices is empty.
struct Numbers {
  Slice<std::uint16_t> narrow;
  Slice<Index> wide;

  constexpr Numbers() = default;
  constexpr Numbers(Slice<Index> numbers) : wide(numbers) {}
  template <std::size_t count> constexpr Numbers(const Index (&array)[count]) : wide(array) {}
  template <std::size_t count> constexpr Numbers(const std::uint16_t (&array)[count]) : narrow(array) {}
  constexpr bool is_narrow() const { return narrow.data != nullptr; }
  constexpr Index operator[](std::size_t i) const { return is_narrow() ? narrow[i] : wide[i]; }
};

/// Note: table fields.
///
/// A struct of tables lists its fields once, in a macro that calls `FIELD(type, name)` for each. The struct, the tool's
/// owner of the same data and the printed initialiser are all made from that list. So a new field takes a line there,
/// and the code that fills it.
#define PDAGEN_DECLARE_FIELD(type, name) type name;

} // namespace pdagen::detail

#endif
