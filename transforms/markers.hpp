#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Ends each alternative with its marker: see "Note: markers".
void add_markers(Grammar& grammar);

/// Takes markers and guards out, and of alternatives that are then alike keeps the first.
void strip_markers(Grammar& grammar);

} // namespace pdagen::tool
