#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

enum class GreibachMethod {
  automatic,    ///< By substitution while that stays small, else by what gives the fewest alternatives.
  substitution, ///< As courses teach it. It can grow exponentially.
  left_corner,  ///< In polynomial size.
};

/// E -> E + n {1} | n {2}       becomes       E -> n {2} | n {2} E'    E' -> + n {1} | + n {1} E'
///
/// Afterwards an alternative is any markers and guards, a terminal, then anything. Only the start rule can have one
/// with no terminal, and then no rule uses it. The grammar must have markers and a sentence, and no useless rules.
void make_weak_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method);

/// The same, with no terminal after the first.
void make_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method);

} // namespace pdagen::tool
