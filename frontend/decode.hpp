#pragma once

#include "frontend/source.hpp"

#include <optional>

namespace pdagen::tool {

bool is_utf8(std::string_view bytes);

enum class Content {
  any,   ///< An input file, whose bytes say little: `-N` is also `中` in UTF-16.
  typed, ///< A grammar or an argument, which in UTF-16 would have zero bytes.
};

/// Converts to UTF-8 from `encoding`, any name that iconv knows, unless the bytes are evidently UTF-8 or what a
/// byte-order mark says. With no encoding and no mark, they stay as they are. The mark is dropped. Throws Fault.
std::string convert_to_utf8(const std::string& file_name, std::string_view bytes,
                            const std::optional<std::string>& encoding, Content content = Content::any);

/// Makes the text that readers see: UTF-8, with a line feed for every line end and U+FFFD for every byte that is no
/// UTF-8. Throws Fault, or LimitReached.
Source decode_grammar(const std::string& file_name, std::string_view bytes, const std::optional<std::string>& encoding);

inline constexpr std::string_view undecoded_mark = "\uFFFD";

/// Throws a Fault that names `--encoding` if the span holds an undecoded byte. Readers call it on all but comments.
void require_decoded(const Span& span);

} // namespace pdagen::tool
