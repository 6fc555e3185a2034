#pragma once

#include "frontend/word_stream.hpp"

namespace pdagen::tool::bison {

/// See `WordStream::Scan`. A named reference such as `[left]` is one piece of punctuation.
Word scan(const Source& source, std::size_t from);

/// The text of a character or string literal, which has C's escapes. Throws Fault.
std::string read_literal(const Span& quoted);

} // namespace pdagen::tool::bison
