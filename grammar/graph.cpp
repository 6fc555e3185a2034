#include "grammar/graph.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr std::uint32_t unset = ~std::uint32_t{0};

/// Tarjan's algorithm with an explicit stack, since a chain of rules can be as long as a grammar.
class ComponentFinder {
public:
  explicit ComponentFinder(const Graph& graph) : graph_(graph), order_(graph.size(), unset), low_(graph.size()) {
    found_.of.assign(graph.size(), unset);
    found_.on_cycle.assign(graph.size(), false);
  }

  Components run() && {
    for (std::uint32_t root = 0; root < graph_.size(); ++root) {
      if (order_[root] == unset) enter(root);
      while (!path_.empty()) step();
    }
    return std::move(found_);
  }

private:
  void enter(std::uint32_t node) {
    order_[node] = low_[node] = entered_++;
    open_.push_back(node);
    path_.emplace_back(node, 0);
  }

  void step() {
    const auto [node, edge] = path_.back();
    if (edge == graph_[node].size()) {
      path_.pop_back();
      if (low_[node] == order_[node]) close_component(node);
      return;
    }
    const std::uint32_t target = graph_[node][edge];
    if (order_[target] == unset) return enter(target);
    ++path_.back().second;
    if (found_.of[target] != unset) return;
    low_[node] = std::min(low_[node], low_[target]);
    found_.on_cycle[node] = true;
  }

  void close_component(std::uint32_t root) {
    std::vector<std::uint32_t> members;
    while (found_.of[root] == unset) {
      found_.of[open_.back()] = static_cast<std::uint32_t>(found_.members.size());
      members.push_back(open_.back());
      open_.pop_back();
    }
    std::ranges::sort(members);
    found_.members.push_back(std::move(members));
  }

  const Graph& graph_;
  std::vector<std::uint32_t> order_, low_, open_;
  std::vector<std::pair<std::uint32_t, std::size_t>> path_; // Each node with its next edge.
  std::uint32_t entered_ = 0;
  Components found_;
};

} // namespace

Components find_components(const Graph& graph) { return ComponentFinder(graph).run(); }

std::vector<bool> reaching(const Graph& graph, std::vector<bool> marked) {
  const auto is_marked = [&](std::uint32_t node) -> bool { return marked[node]; };
  for (const std::vector<std::uint32_t>& members : find_components(graph).members) {
    const bool any = std::ranges::any_of(
        members, [&](std::uint32_t node) { return is_marked(node) || std::ranges::any_of(graph[node], is_marked); });
    for (const std::uint32_t node : members) marked[node] = any;
  }
  return marked;
}

} // namespace pdagen::tool
