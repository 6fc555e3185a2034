#pragma once

#include "frontend/antlr/tokens.hpp"

namespace pdagen::tool::antlr {

/// Fills in the rules from the parser rules. The tokens must be there already. Throws Fault, or LimitReached.
void translate_rules(const File& file, const Aliases& aliases, syntax::File& out, Omissions& omissions);

} // namespace pdagen::tool::antlr
