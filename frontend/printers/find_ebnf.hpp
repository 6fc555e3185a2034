#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// An alternative inside an EBNF operator: that of its helper rule, without the recursion.
struct Operand {
  const Alternative* alternative;
  std::size_t first; ///< The index of its first symbol.
};

/// For each helper rule that can be written as EBNF again, its operands; for other rules, none. It can if it still has
/// the shape of its `RuleKind`, and only one place in an earlier rule uses it. A count and its tails have an entry
/// too, but their operand is `counted_group`.
IdVector<RuleId, std::vector<Operand>> find_ebnf(const Grammar& grammar);

} // namespace pdagen::tool
