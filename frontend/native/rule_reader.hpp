#pragma once

#include "frontend/native/lexeme_stream.hpp"

namespace pdagen::tool::native {

/// Reads one rule, up to and with its semicolon. Throws Fault, or LimitReached.
syntax::Rule read_rule(LexemeStream& in);

} // namespace pdagen::tool::native
