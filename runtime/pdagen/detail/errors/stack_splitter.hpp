#ifndef PDAGEN_DETAIL_STACK_SPLITTER_HPP
#define PDAGEN_DETAIL_STACK_SPLITTER_HPP

#include "stack_graph.hpp"

namespace pdagen::detail {

/// Takes a set of stacks apart into an upper and a lower one, and puts such parts together.
class StackSplitter {
public:
  /// Each stack of `upper` on each of `lower`.
  struct Parts {
    Index upper, lower;
  };

  /// It looks no deeper for a place to split.
  static constexpr Index tallest_upper_part = 48;

  StackSplitter(const Remainders& remainders, StackGraph& graph, Budget& budget)
      : remainders_(remainders), graph_(graph), budget_(budget), ahead_(budget), uncopied_(budget), copies_(budget) {}

  /// The lower part is the floor if it finds no other.
  Parts split(Index node) {
    const Index lower = highest_neck(node);
    return {lower == StackGraph::floor ? node : copy(node, lower, StackGraph::floor), lower};
  }

  Index join(Parts parts) {
    return parts.lower == StackGraph::floor ? parts.upper : copy(parts.upper, StackGraph::floor, parts.lower);
  }

private:
  using Edge = StackGraph::Edge;
  struct Reached {
    Index node;
    bool freely; ///< By an edge that may read nothing.
  };
  static constexpr std::size_t most_edges_above_neck = 1024;

  /// A node that all stacks pass through, each directly after a remainder that must read a token.
  Index highest_neck(Index top) {
    ahead_.clear();
    std::size_t passed = 0;
    for (Index node = top;; node = ahead_.pop().node) {
      passed += graph_.edges(node).size;
      if (passed > most_edges_above_neck || graph_.height(top) - graph_.height(node) >= tallest_upper_part)
        return StackGraph::floor;
      for (const Edge& edge : graph_.edges(node)) {
        if (edge.node == StackGraph::floor) return StackGraph::floor;
        reach(edge);
      }
      if (ahead_.size() == 1 && !ahead_[0].freely) return ahead_[0].node;
    }
  }

  /// Keeps the newest node last, so that each is passed after all that lead to it.
  void reach(Edge edge) {
    budget_.step();
    const bool freely = remainders_[edge.remainder].weight == 0;
    Index at = ahead_.size();
    while (at != 0 && ahead_[at - 1].node > edge.node) --at;
    if (at != 0 && ahead_[at - 1].node == edge.node) {
      ahead_[at - 1].freely = ahead_[at - 1].freely || freely;
      return;
    }
    for (Index i = ahead_.push({}); i > at; --i) ahead_[i] = ahead_[i - 1];
    ahead_[at] = {edge.node, freely};
  }

  /// The stacks of `top`, which all pass through `from`, with `to` in its place.
  PDAGEN_NOINLINE Index copy(Index top, Index from, Index to) {
    const auto copy_of = [&](Index node) { return copies_.find({node, 0, 0}); };
    copies_.clear();
    copies_.insert({from, 0, 0}, to);
    for (uncopied_.push(top); !uncopied_.empty();) {
      const Index node = uncopied_.back(), waiting = uncopied_.size();
      if (copy_of(node) == none) {
        for (const Edge& edge : graph_.edges(node))
          if (copy_of(edge.node) == none) uncopied_.push(edge.node);
        if (uncopied_.size() != waiting) continue;
        for (const Edge& edge : graph_.edges(node)) graph_.keep({edge.remainder, copy_of(edge.node)});
        copies_.insert({node, 0, 0}, graph_.finish());
      }
      uncopied_.pop();
    }
    return copy_of(top);
  }

  const Remainders& remainders_;
  StackGraph& graph_;
  Budget& budget_;
  Buffer<Reached> ahead_;
  Buffer<Index> uncopied_;
  KeyTable copies_;
};

} // namespace pdagen::detail

#endif
