#pragma once

#include "frontend/read.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool::antlr {

/// Reads an ANTLR 4 combined or parser grammar, with the files that it names. Throws Fault, or LimitReached.
Grammar read(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace pdagen::tool::antlr
