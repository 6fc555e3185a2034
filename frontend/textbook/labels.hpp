#pragma once

#include "frontend/textbook/outline.hpp"

namespace pdagen::tool::textbook {

/// Drops the labels and probabilities after alternatives: `(1)`, `(2.1)`, `... (i)`, `#1`, `[0.25]`. They show by a
/// wide gap before them, or by counting up.
void drop_labels(Outline& outline, const Context& context);

} // namespace pdagen::tool::textbook
