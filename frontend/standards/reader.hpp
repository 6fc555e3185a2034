#pragma once

#include "frontend/read.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool::standards {

/// Both also read the files of `ReadOptions::with`. They throw Fault, or LimitReached.
Grammar read_abnf(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);
/// Any dialect. A file that is none of them is read as textbook notation.
Grammar read_ebnf(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);

} // namespace pdagen::tool::standards
