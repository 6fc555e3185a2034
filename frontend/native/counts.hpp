#pragma once

#include "frontend/source.hpp"
#include "grammar/grammar.hpp"

namespace pdagen::tool::native {

/// Takes `{2}`, `{2,}` or `{2,5}` from the front of `rest`, which is a part of the source's text. Throws Fault, or
/// LimitReached.
Bounds take_count(const Source& source, std::string_view& rest);

} // namespace pdagen::tool::native
