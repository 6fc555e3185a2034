#pragma once

#include "frontend/read.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool::textbook {

/// Reads textbook notation. Throws Fault, or LimitReached.
Grammar read(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace pdagen::tool::textbook
