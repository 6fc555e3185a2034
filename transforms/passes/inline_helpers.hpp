#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// A -> a A'    A' -> b {1}       becomes       A -> a b {1}
///
/// for each rule that the author did not write and that has one alternative, if it is used once or is short. The
/// grammar must have no useless rules, and has none afterwards.
void inline_helpers(Grammar& grammar);

} // namespace pdagen::tool
