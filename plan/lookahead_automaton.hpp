#pragma once

#include "grammar/terminal_set.hpp"

#include <set>
#include <vector>

namespace pdagen::tool {

/// Note: lookahead.
///
/// Where one terminal leaves a rule several candidates, a finite automaton reads on, as far as it takes, and rules out
/// those that cannot match. It may go in loops, and may pass over a whole bracket in one step. It rules out only what
/// cannot be in the preferred parse. So where it ends with several, the first is a sound guess, and a search that tries
/// the others finds that same parse.
struct LookaheadAutomaton {
  struct Edge {
    TerminalSet terminals;
    std::uint32_t target;
    auto operator<=>(const Edge&) const = default;
  };
  struct State {
    std::vector<std::uint32_t> candidates; ///< Alternatives, from 0, the preferred one first.
    bool skips = false;                    ///< It reads the closer of the innermost open bracket, wherever that is.
    std::vector<Edge> edges;               ///< None where the automaton ends. Any other terminal is an error.

    bool guesses() const { return edges.empty() && candidates.size() > 1; }
    auto operator<=>(const State&) const = default;
  };
  static constexpr std::size_t unbounded = ~std::size_t{0};

  std::vector<State> states;
  /// Alternatives that can match the same text, where the second is ruled out for being the later.
  std::set<std::pair<std::uint32_t, std::uint32_t>> ties;

  /// The states that can follow one, with that first and the nearest next.
  std::vector<std::uint32_t> reachable_from(std::uint32_t state) const;
  /// How many terminals it reads from there, at the most.
  std::size_t depth_from(std::uint32_t state) const;
  /// Merges the states that act alike and drops those that the roots do not reach. The roots get their new numbers.
  void minimize(std::vector<std::uint32_t>& roots);
};

} // namespace pdagen::tool
