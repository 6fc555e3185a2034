#pragma once

#include "frontend/source.hpp"
#include "grammar/lexicon.hpp"

namespace pdagen::tool::native {

/// A character of a literal or a pattern.
struct Unit {
  char32_t code;
  bool hex = false; ///< It was written `\xHH`, which under `%bytes` is that byte and not its UTF-8.
  std::string text(bool bytes) const;
};

/// Takes one character or escape from the front of `rest`, which is a part of the source's text. Throws Fault.
Unit take_unit(const Source& source, std::string_view& rest);

/// The text of a literal, given with its quotes.
std::string read_literal(const Source& source, std::string_view quoted, bool bytes);

/// The same for a closer, in which `\1` to `\9` repeat one of the opener's groups.
std::vector<Closer::Segment> read_closer(const Source& source, std::string_view quoted, bool bytes,
                                         std::uint32_t groups);

/// Takes `\1` to `\9` and gives the number, or else 0. Throws Fault if the opener has fewer groups.
std::uint32_t take_group_number(const Source& source, std::string_view& rest, std::uint32_t groups);

} // namespace pdagen::tool::native
