#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

enum class BareTerminals {
  alone, ///< A terminal stays where it is the whole alternative.
  first, ///< A terminal stays where it begins the alternative.
};

/// A -> a B c       becomes       A -> a B T_c    T_c -> c
///
/// The new rules have no markers, so they add no node to a tree.
void name_terminals(Grammar& grammar, PassContext& pass, BareTerminals bare);

} // namespace pdagen::tool
