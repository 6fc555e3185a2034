#pragma once

#include "analysis/chart.hpp"
#include "analysis/shortest.hpp"

#include <random>

namespace pdagen::tool {

/// Sentences of varied lengths. A seed gives the same ones on every platform. It refers to the grammar, which must have
/// a sentence.
class RandomSentences {
public:
  /// With no `most`, sentences have up to 30 terminals more than the shortest. Throws Fault if none is short enough,
  /// and LimitReached if they would be too long.
  RandomSentences(const Grammar& resolved, std::uint64_t seed, std::optional<std::uint64_t> most);

  /// Nothing if precedence forbids the sentence that was drawn.
  std::optional<Sentence> draw();

private:
  /// A symbol to derive, and how many terminals it may have beyond its shortest phrase.
  struct Task {
    Symbol symbol;
    std::uint64_t spare;
  };

  void find_longest_phrases();
  std::uint64_t longest(std::span<const Symbol> symbols) const;
  // The standard fixes the engine's numbers, but not those of its distributions.
  std::uint64_t below(std::uint64_t bound) { return engine_() % bound; }
  const Sequence& choose(RuleId rule, std::uint64_t spare);
  std::uint64_t share_out(const Sequence& symbols, std::uint64_t spare, std::vector<Task>& tasks);

  const Grammar& grammar_;
  Shortest shortest_;
  IdVector<RuleId, std::uint64_t> longest_;
  std::optional<ChartParser> chart_; ///< Only if there are guards.
  std::mt19937_64 engine_;
  std::uint64_t most_spare_;
};

} // namespace pdagen::tool
