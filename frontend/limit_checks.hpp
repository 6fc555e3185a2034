#pragma once

#include "frontend/source.hpp"
#include "grammar/limits.hpp"

namespace pdagen::tool {

/// Throws LimitReached if a reader has met too many symbols by this offset.
inline void check_symbol_count(std::size_t count, const Source& source, std::size_t offset) {
  if (count > limits::grammar_symbols)
    throw LimitReached(span_of(source, offset, offset), "the grammar has more than " +
                                                            std::to_string(limits::grammar_symbols) +
                                                            " symbols, which is the limit");
}

/// Throws LimitReached if the patterns and literals so far are too large.
inline void check_pattern_size(std::size_t size, const Span& span) {
  if (size > limits::pattern_size)
    throw LimitReached(span, "with their names expanded, the patterns and literals have more than " +
                                 std::to_string(limits::pattern_size) + " parts, which is the limit");
}

/// Throws LimitReached if groups and operators nest too deep here.
inline void check_nesting(std::size_t depth, const Span& span) {
  if (depth > limits::nesting)
    throw LimitReached(span, "groups and repetitions nest more than " + std::to_string(limits::nesting) +
                                 " deep here, which is the limit");
}

} // namespace pdagen::tool
