#pragma once

#include "grammar/diagnostics.hpp"

namespace pdagen::tool {

/// Prints to standard error, each with its source line and a caret. Past a cap it only says how many there are.
void report(const std::vector<Diagnostic>& found);

/// Prints what has been collected and forgets it. Call it before long work or results, so that warnings come first.
void report_collected(Diagnostics& diagnostics);

} // namespace pdagen::tool
