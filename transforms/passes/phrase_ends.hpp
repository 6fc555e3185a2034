#pragma once

#include "grammar/first_follow.hpp"

namespace pdagen::tool {

/// Note: keeping order.
///
/// An ordered rule takes its first alternative that leads to a parse. Reading a shared prefix once changes that only if
/// the prefix can end in two places:
///
///     t -> e = e | e      with      e -> e = e | n
///
/// Factored, the first `e` takes all of `n = n`, and the first alternative never gets its turn. So an ordered rule
/// shares a prefix only where no terminal that comes after it could also make it longer.

/// The terminals before which a phrase could end and could also go on. It errs on the side of too many.
struct OpenEnd {
  TerminalSet terminals;
  TerminalSet ending_first; ///< Those for which the shorter phrase may be the one that is tried first.

  bool insert(const OpenEnd& other);
};

IdVector<RuleId, OpenEnd> open_ends(const Grammar& grammar, const FirstSets& first);

} // namespace pdagen::tool
