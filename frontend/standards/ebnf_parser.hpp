#pragma once

#include "frontend/standards/definitions.hpp"
#include "frontend/standards/ebnf_dialect.hpp"

namespace pdagen::tool::standards {

/// Throws Fault, or LimitReached.
Definitions parse_ebnf(const EbnfFile& file, const Meaning& meaning, Diagnostics& diagnostics);

} // namespace pdagen::tool::standards
