#pragma once

#include "frontend/read.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool {

/// Reads a grammar that JFLAP saved. As there, each character is a symbol, capitals are the nonterminals, and the first
/// rule's name is the start. Throws Fault, or LimitReached.
Grammar read_jflap(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace pdagen::tool
