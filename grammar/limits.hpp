#pragma once

#include <cstddef>

/// The stated limits. Going past one throws LimitReached.
namespace pdagen::tool::limits {

inline constexpr std::size_t grammar_file_bytes = std::size_t{64} << 20;
inline constexpr std::size_t grammar_symbols = 2'000'000; ///< Names, literals and punctuation in a grammar file.
inline constexpr std::size_t nesting = 200;               ///< Of groups and operators, in a rule or a pattern.
inline constexpr std::size_t repetition_count = 10'000;   ///< In `{m,n}`.
inline constexpr std::size_t pattern_size = 2'000'000;    ///< Parts and ranges of all patterns, with names expanded.

} // namespace pdagen::tool::limits
