#pragma once

#include "frontend/standards/pieces.hpp"

namespace pdagen::tool::standards {

/// The pieces of each rule in a file of ABNF, its name and `=` or `=/` first. It passes over what comes with the rules
/// out of an RFC: page breaks, headings and, with a warning, paragraphs of text. Throws LimitReached.
std::vector<std::vector<Piece>> find_abnf_rules(const Source& source, Diagnostics& diagnostics);

} // namespace pdagen::tool::standards
