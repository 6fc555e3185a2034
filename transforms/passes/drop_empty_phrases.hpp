#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// Where the markers of a phrase that is left out go, if the grammar has markers.
enum class EmptyTrees {
  /// In its place, but never in front of a rule: see "Note: markers". Markers must still end their alternatives.
  deferred,
  /// Always in its place. The grammar must have no cycles.
  in_place,
};

/// S -> a N {1}    N -> n {2} | {3}       becomes       S -> a N {1} | a {3} {1}    N -> n {2}
///
/// Afterwards only the start rule can be empty, and then no rule uses it. An alternative with n nullable symbols
/// becomes up to 2^n.
void drop_empty_phrases(Grammar& grammar, PassContext& pass, EmptyTrees trees = EmptyTrees::deferred);

} // namespace pdagen::tool
