#pragma once

#include "transforms/pass_context.hpp"
#include "transforms/passes/preferences.hpp"

namespace pdagen::tool {

/// A -> a b c {1} | a b {2} | d {3}       becomes       A -> a b A' | d {3}    A' -> c {1} | {2}
///
/// for the rules from `first_rule` on, and those that this adds. Given `preferences`, a parser still prefers the same
/// tree afterwards, which may leave some prefixes unshared.
void factor_prefixes(Grammar& grammar, NewRules& new_rules, PassContext& pass, Preferences* preferences,
                     std::uint32_t first_rule = 0);

} // namespace pdagen::tool
