#pragma once

#include "grammar/first_follow.hpp"

#include <map>

namespace pdagen::tool {

/// How precedence settles whether an alternative ends, or its last phrase goes on, before each terminal.
struct Resolution {
  TerminalSet must_go_on; ///< Bison would shift, so the alternative cannot end.
  TerminalSet must_end;   ///< Bison would reduce, so the phrase cannot go on. `%nonassoc` puts a terminal in both.
};

/// The conflicts of a marked grammar that its precedence declarations settle.
struct OperatorConflicts {
  /// Rules that begin with each other, first symbol by first symbol.
  Components recursion;
  std::map<std::pair<RuleId, std::size_t>, Resolution> by_alternative;

  /// Whether the symbols, an alternative of the rule, begin by recursing.
  bool recurse(RuleId rule, const Sequence& symbols) const;
};

/// Warns of each declaration that settles nothing.
OperatorConflicts settle_operator_conflicts(const Grammar& grammar, const FirstSets& first, Diagnostics& diagnostics);

/// Up to and including the last terminal or rule.
std::span<const Symbol> without_final_markers(std::span<const Symbol> symbols);

/// The terminal that gives an alternative its precedence.
std::optional<TerminalId> last_terminal(std::span<const Symbol> symbols);

/// For each terminal, its level in `Grammar::precedence` if it has one.
IdVector<TerminalId, std::optional<std::uint32_t>> terminal_levels(const Grammar& grammar);

} // namespace pdagen::tool
