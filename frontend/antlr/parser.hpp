#pragma once

#include "frontend/antlr/file.hpp"
#include "frontend/omissions.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool::antlr {

/// Reads one file. Throws Fault, or LimitReached.
File parse(const Source& source, Omissions& omissions);

} // namespace pdagen::tool::antlr
