#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// A -> B | a    B -> A | b B       becomes       A -> a | b A
///
/// Runs `passes`; but if the grammar grows large under them and has rules that derive each other, makes those one rule
/// first. They have the same language, and Greibach form grows with the cube of their number. A form cannot do this,
/// since its trees must tell them apart.
void merging_cycles_if_large(Grammar& grammar, PassContext& pass, const std::function<void()>& passes);

} // namespace pdagen::tool
