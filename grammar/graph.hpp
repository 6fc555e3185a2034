#pragma once

#include "grammar/ids.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace pdagen::tool {

/// For each node, the nodes that it points to.
using Graph = std::vector<std::vector<std::uint32_t>>;

/// The strongly connected components of a graph.
struct Components {
  /// Each in rising order. A component comes after all those that it points to.
  std::vector<std::vector<std::uint32_t>> members;
  std::vector<std::uint32_t> of; ///< For each node, its index in `members`.
  std::vector<bool> on_cycle;    ///< For each node, whether it reaches itself.

  bool has_cycle() const { return std::find(on_cycle.begin(), on_cycle.end(), true) != on_cycle.end(); }
  bool together(RuleId a, RuleId b) const { return of[index(a)] == of[index(b)]; }
};

Components find_components(const Graph& graph);

/// For each node, whether it is one of the `marked` or leads to one.
std::vector<bool> reaching(const Graph& graph, std::vector<bool> marked);

} // namespace pdagen::tool
