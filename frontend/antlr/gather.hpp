#pragma once

#include "frontend/antlr/parser.hpp"
#include "frontend/read.hpp"

namespace pdagen::tool::antlr {

/// One combined grammar out of a file, those that it imports, and its lexer grammar. Throws Fault, or LimitReached.
File gather(const Source& source, const ReadOptions& options, Omissions& omissions);

} // namespace pdagen::tool::antlr
