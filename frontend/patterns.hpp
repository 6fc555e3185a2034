#pragma once

#include "frontend/unicode.hpp"

namespace pdagen::tool {

Pattern one_of(CharacterSet characters);

/// Matches the text, which is UTF-8 unless `bytes`.
Pattern literal_pattern(std::string_view text, bool ignore_case, bool bytes);

/// The rule of a literal token, with no terminal yet.
LexerRule literal_rule(std::string_view text, bool ignore_case, bool bytes);

bool matches_empty(const Pattern& pattern);

/// The text as it stands between the quotes of a native literal.
std::string escape_literal(std::string_view text, bool bytes = false);

/// The text as a native literal, such as `'if'` or `'\n'`.
std::string quote_literal(std::string_view text, bool bytes = false);

/// A class that has some character as a native pattern, such as `/[a-z]/` or `/[^"]/`.
std::string quote_class(const CharacterSet& set, bool bytes);

/// One byte if `bytes`, or else UTF-8.
std::string character_text(char32_t code, bool bytes);

} // namespace pdagen::tool
