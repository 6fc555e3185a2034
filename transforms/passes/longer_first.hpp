#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// L -> a X b | a X b L       becomes       L -> a X b L | a X b
///
/// A backtracking automaton that chooses the wrong one of such a pair tries every way to parse X before it takes the
/// other. With the longer first, that happens once in a list, not at each entry. A pair stays as it is if what it
/// shares has no nonterminal, or if the rest can begin as what follows the rule does, since going on may then be wrong
/// too. The grammar must have no empty phrases.
void put_longer_first(Grammar& grammar, PassContext& pass);

} // namespace pdagen::tool
