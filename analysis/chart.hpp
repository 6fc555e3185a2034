#pragma once

#include "analysis/count.hpp"
#include "analysis/viable_items.hpp"

namespace pdagen::tool {

/// The first terminal with which no sentence can go on, and those that could stand there.
struct Rejection {
  std::size_t position = 0;
  TerminalSet expected;
};

/// Finds all trees of a sentence at once, where a parser looks for one. It refers to the grammar.
class ChartParser {
public:
  explicit ChartParser(const Grammar& resolved) : items_(resolved) {}

  /// Takes cubic time at worst, and linear time on a deterministic grammar. If there is no tree, it fills in
  /// `rejection`. Each token that it reaches adds `steps_a_token` to the budget. Throws OverLimit.
  Count count(const Sentence& sentence, Budget& budget, Rejection* rejection = nullptr, std::size_t steps_a_token = 0);
  /// False too if it cannot tell within so many steps.
  bool accepts(const Sentence& sentence, std::size_t most_steps = Options::unlimited);

  /// None, one, or two out of several. Each is the terminals and markers in order. Throws OverLimit.
  std::vector<Sequence> derivations(const Sentence& sentence, Budget& budget);

private:
  ViableItems items_;
};

} // namespace pdagen::tool
