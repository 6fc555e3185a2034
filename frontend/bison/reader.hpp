#pragma once

#include "frontend/read.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool::bison {

/// Reads a Bison or Yacc file. Its named tokens have no patterns. Throws Fault, or LimitReached.
Grammar read(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace pdagen::tool::bison
