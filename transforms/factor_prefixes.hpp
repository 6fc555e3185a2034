#pragma once

#include "grammar/first_follow.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/working.hpp"

namespace pdagen::tool {

/// Whether the same text could begin both, or both could be empty.
bool compete(const Beginning& a, const Beginning& b);

/// A -> a b c {1} | a b {2} | d {3}       becomes       A -> a b A' | d {3}    A' -> c {1} | {2}
///
/// for the rules from `first_rule` on, and those that this adds. Given `first`, an alternative is not moved past one
/// that competes with it, since that would change which of the two is preferred.
void factor_prefixes(Grammar& grammar, NewRules& new_rules, Working& working, FirstSets* first,
                     std::uint32_t first_rule = 0);

} // namespace pdagen::tool
