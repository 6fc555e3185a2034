#pragma once

#include "frontend/native/lexeme_stream.hpp"

namespace pdagen::tool::native {

/// Warns of braces that are read as an action but were meant as EBNF's repetition, or as a count. It looks only at
/// lexemes, so that the warning also explains a syntax error that such braces cause.
void warn_of_doubtful_actions(const LexemeStream& in, Diagnostics& diagnostics);

} // namespace pdagen::tool::native
