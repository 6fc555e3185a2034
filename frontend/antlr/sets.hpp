#pragma once

#include "frontend/antlr/file.hpp"

/// Sets of characters, as ANTLR understands them.
namespace pdagen::tool::antlr {

/// Adds a range as it is written. Once all is added, the set needs `normalize`.
void add_range(CharacterRange range, Element& set);

/// Adds a `\p{...}` or `\P{...}` likewise. Throws Fault if there is no such property.
void add_property(const Span& span, Element& set);

void normalize(Element& set);

/// The set of one range.
Element range_set(CharacterRange range, const Span& span);

/// The set that a choice of sets and single characters stands for. Throws Fault if it is anything else.
Element as_set(const Element& element);

/// All that a set holds, its properties included.
CharacterSet members_of(const Element& set, bool ignores_case);

} // namespace pdagen::tool::antlr
