#pragma once

#include "frontend/source.hpp"

namespace pdagen::tool::native {

struct Lexeme {
  enum class Kind { end, name, qualified_name, directive, literal, pattern, count, code, type, punctuation };
  Kind kind;
  std::string_view text; ///< As written, with its quotes, slashes or brackets but not its `i`.
  bool ignore_case = false;
};

/// Cuts a file in native notation into lexemes, of which the last is `end`. Throws Fault, or LimitReached.
std::vector<Lexeme> scan(const Source& source);

} // namespace pdagen::tool::native
