#pragma once

#include "frontend/source.hpp"
#include "frontend/syntax.hpp"

namespace pdagen::tool::native {

/// Reads native notation. Throws Fault, or LimitReached.
syntax::File read(const Source& source, Diagnostics& diagnostics);

} // namespace pdagen::tool::native
