#pragma once

#include "frontend/antlr/file.hpp"

namespace pdagen::tool::antlr {

/// Adds the `\p{...}` or `\P{...}` at a span to a set. Throws Fault.
void add_property(const Span& span, Element& set);

} // namespace pdagen::tool::antlr
