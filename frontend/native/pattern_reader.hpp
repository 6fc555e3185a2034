#pragma once

#include "frontend/native/scanner.hpp"
#include "grammar/lexicon.hpp"

#include <map>

namespace pdagen::tool::native {

/// What the patterns of one file share.
struct PatternContext {
  Source source;
  bool bytes = false;
  std::map<std::string_view, Lexeme> named; ///< Each `%pattern`.
  std::size_t size = 0;                     ///< So far, to hold against the limit.
};

struct ReadPattern {
  Pattern pattern;
  std::uint32_t groups = 0;
};

/// Reads a lexeme that is a pattern or a literal. Throws Fault, or LimitReached.
ReadPattern read_pattern(const Lexeme& lexeme, PatternContext& context);

/// The same for a closer that is a pattern, in which `\1` to `\9` repeat one of the opener's groups.
Pattern read_closer_pattern(const Lexeme& lexeme, PatternContext& context, std::uint32_t groups);

} // namespace pdagen::tool::native
