#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// How direct left recursion, A -> A α | β, is taken out.
enum class Tails {
  epsilon,    ///< A -> β A'        A' -> α A' | ε
  no_epsilon, ///< A -> β | β A'    A' -> α | α A'
};

// Paull's algorithm: within each group of mutually left-recursive rules, and in their order, a rule has the earlier
// ones substituted at its front. It can grow exponentially. The grammar must have no cycle, and no left recursion
// behind a nullable symbol.

/// Leaves no left recursion.
void remove_recursion_by_substitution(Grammar& grammar, PassContext& pass, Tails tails);

/// Leaves only direct left recursion. A rule loses that too if it has to be substituted.
void expose_recursion_by_substitution(Grammar& grammar, PassContext& pass);

} // namespace pdagen::tool
