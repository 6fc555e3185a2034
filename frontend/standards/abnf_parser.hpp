#pragma once

#include "frontend/standards/definitions.hpp"

namespace pdagen::tool::standards {

/// Reads RFC 5234 with RFC 7405's strings, and HTTP's lists. Throws Fault, or LimitReached.
Definitions parse_abnf(const Source& source, bool bytes, Diagnostics& diagnostics);

/// The rules that every grammar in ABNF may use. None of them uses another, which an author may have defined anew.
Definitions core_rules(bool bytes);

} // namespace pdagen::tool::standards
