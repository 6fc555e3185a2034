#pragma once

#include "analysis/count.hpp"
#include "analysis/viable_items.hpp"

#include <pdagen/detail/errors/trail.hpp>

namespace pdagen::tool {

/// The first terminal with which no sentence can go on, and those that could stand there.
struct Rejection {
  detail::Slice<detail::Index> partners; ///< The caller's, for an unclosed bracket to be found.
  detail::Mishap mishap;
  TerminalSet expected;
};

/// Finds all trees of a sentence at once, where a parser looks for one. It refers to the grammar.
class ChartParser {
public:
  explicit ChartParser(const Grammar& resolved) : items_(resolved) {}

  /// Takes cubic time at worst, and linear time on a deterministic grammar. Conditions on skips are taken to hold.
  /// Throws OverLimit.
  Count count(const Sentence& sentence, Budget& budget);
  /// The same for a text, summed over all its cuts. If there is no tree, it fills in `rejection`. Each token that it
  /// reaches adds `steps_a_token` to the budget.
  Count count(detail::TokenReader& reader, Budget& budget, Rejection& rejection, std::size_t steps_a_token);
  /// False too if it cannot tell within so many steps.
  bool accepts(const Sentence& sentence, std::size_t most_steps = Options::unlimited);

  /// None, one, or two out of several. Each is the terminals and markers in order. Both hold with the same
  /// skips: none between the terminals, or all. Throws OverLimit.
  std::vector<Sequence> derivations(const Sentence& sentence, Budget& budget);

private:
  ViableItems items_;
};

} // namespace pdagen::tool
