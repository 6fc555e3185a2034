#pragma once

#include "frontend/antlr/file.hpp"
#include "frontend/word_stream.hpp"

/// All of these throw Fault.
namespace pdagen::tool::antlr {

/// See `WordStream::Scan`.
Word scan(const Source& source, std::size_t from);

/// The offset after the action whose `{` is given, or the arguments whose `[` is. Such code may be in any language.
std::size_t past_code(const Span& open);

/// The set of characters whose `[` is given. Its span ends after the `]`.
Element read_set(const Span& open);

/// The characters of a literal. A pair of surrogates is one, and a lone surrogate stays.
std::u32string read_literal(const Span& quoted);

} // namespace pdagen::tool::antlr
