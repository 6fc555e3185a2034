#ifndef PDAGEN_DETAIL_STACK_GRAPH_HPP
#define PDAGEN_DETAIL_STACK_GRAPH_HPP

#include "remainders.hpp"

#include <algorithm>

namespace pdagen::detail {

/// Note: sets of stacks.
///
/// A node is a set of stacks. Each of its edges is a remainder on top of the stacks of an older node, and all paths end
/// at the floor. Only what the stacks can still read matters, so the graph is kept as small as these rules make it:
///
/// - Nodes with equal edges are one node, wherever in the input they were made.
/// - A node also has the edges that lie under a remainder which vanishes, so no step walks down a long run of those.
/// - Of two edges with one remainder, one goes if the other's node covers its own.
/// - A loop that lies on the same loop is there once.
class StackGraph {
public:
  struct Edge {
    Index remainder, node;
    bool operator==(const Edge& other) const { return remainder == other.remainder && node == other.node; }
  };
  /// The empty stack. Its one edge is nothing on top of itself.
  static constexpr Index floor = 0;

  StackGraph(const Remainders& remainders, Budget& budget)
      : remainders_(remainders), budget_(budget), nodes_(budget), edges_(budget), draft_(budget), drafted_(budget),
        numbers_(budget) {}

  /// Once, before all else.
  PDAGEN_COLD void prepare() {
    nodes_.push({edges_.push({Remainders::nothing, floor}), 1, 0, 0});
    find_or_list(edges(floor), floor);
  }

  Index size() const { return nodes_.size(); }
  std::size_t edge_count() const { return edges_.size(); }
  /// Valid until a node is made.
  Slice<Edge> edges(Index node) const { return {edges_.begin() + nodes_[node].first_edge, nodes_[node].edges}; }
  /// That of its lightest stack. At 0, the next token may be read by what lies under the floor.
  Index weight(Index node) const { return nodes_[node].weight; }
  /// How many edges its longest path has.
  Index height(Index node) const { return nodes_[node].height; }
  Index weight(Edge edge) const {
    const std::uint64_t sum = std::uint64_t{remainders_[edge.remainder].weight} + weight(edge.node);
    return sum < none ? static_cast<Index>(sum) : none;
  }

  /// Adds an edge to the node that `finish` will make.
  void add(Edge edge) {
    if (keep(edge) && remainders_[edge.remainder].vanishes) take_in(edge.node, edge.remainder);
  }
  /// The same, if the edges under it come anyway. Returns false if it has added those in its place.
  bool keep(Edge edge) {
    const bool needless = edge.remainder == Remainders::nothing || (remainders_[edge.remainder].loops && repeats(edge));
    if (needless)
      take_in(edge.node, none);
    else
      draft(edge);
    return !needless;
  }

  PDAGEN_NOINLINE Index finish() {
    budget_.step(draft_.size());
    if (draft_.size() > 1) {
      std::sort(draft_.begin(), draft_.end(), [](Edge a, Edge b) { return comes_before(a, b); });
      drop_covered();
    }
    const Index node = find_or_list({draft_.begin(), draft_.size()}, size());
    if (node == size()) {
      Node made{edges_.size(), draft_.size(), none, 0};
      for (const Edge& edge : draft_) {
        made.weight = (std::min)(made.weight, weight(edge));
        made.height = (std::max)(made.height, height(edge.node) + 1);
        edges_.push(edge);
      }
      nodes_.push(made);
    }
    draft_.clear();
    drafted_.clear();
    return node;
  }

  /// `moved` has an entry for each node, which is `none` unless that is wanted. Frees all that those do not rest on,
  /// and sets each entry to the node's new number.
  PDAGEN_COLD void keep_only(Buffer<Index>& moved) {
    for (Index node = size(); node-- > 0;)
      if (moved[node] != none)
        for (const Edge& edge : edges(node)) moved[edge.node] = floor;
    numbers_.clear();
    moved[floor] = floor;
    Index nodes = 0, count = 0;
    for (Index node = 0; node < size(); ++node) {
      if (moved[node] == none) continue;
      const Node kept{count, nodes_[node].edges, weight(node), height(node)};
      for (const Edge& edge : edges(node)) edges_[count++] = {edge.remainder, moved[edge.node]};
      nodes_[nodes] = kept;
      moved[node] = find_or_list(edges(nodes), nodes);
      ++nodes;
    }
    nodes_.truncate(nodes);
    edges_.truncate(count);
  }

private:
  struct Node {
    Index first_edge, edges, weight, height;
  };
  // Each look for a covered edge is bounded, and so are all that fail together: in some grammars nearly all do.
  static constexpr Index most_rivals = 4, most_compared = 256;
  static constexpr std::uint64_t first_credit = 1 << 20, credit_an_edge = 8;

  static bool comes_before(Edge a, Edge b) {
    return a.remainder != b.remainder ? a.remainder < b.remainder : a.node > b.node;
  }

  void draft(Edge edge) {
    if (drafted_.insert({edge.remainder, edge.node, 0})) draft_.push(edge);
  }

  /// Drafts a node's edges, but for those of a remainder that is drafted on top of it.
  void take_in(Index node, Index on_top) {
    if (!drafted_.insert({none, node, 0})) return;
    budget_.step(edges(node).size);
    for (const Edge& under : edges(node)) {
      if (remainders_[under.remainder].vanishes) drafted_.insert({none, under.node, 0}); // Its edges are among these.
      if (under.remainder != on_top) draft(under);
    }
  }

  /// The node with these edges, which is `fresh` if there is none yet.
  Index find_or_list(Slice<Edge> wanted, Index fresh) {
    std::uint64_t hash = 0;
    for (const Edge& edge : wanted)
      hash = ((hash >> 29 ^ hash) + (std::uint64_t{edge.remainder} << 32 | edge.node)) * 0x9E3779B97F4A7C15U;
    for (Key key{static_cast<Index>(hash >> 32), wanted.size, 0};; ++key.c) {
      const Index node = numbers_.find(key);
      if (node == none) return numbers_.insert(key, fresh), fresh;
      if (std::equal(wanted.begin(), wanted.end(), edges(node).begin())) return node;
    }
  }

  /// Whether each stack under this loop begins with the loop, or is what such a stack leaves when the loop vanishes.
  bool repeats(Edge loop) const {
    const Slice<Edge> under = edges(loop.node);
    const Edge* again = std::lower_bound(under.begin(), under.end(), Edge{loop.remainder, none}, comes_before);
    if (again == under.end() || again->remainder != loop.remainder) return false;
    const Slice<Edge> left = edges(again->node);
    return std::all_of(under.begin(), under.end(), [&](Edge edge) {
      return edge.remainder == loop.remainder ||
             (remainders_[loop.remainder].vanishes && std::binary_search(left.begin(), left.end(), edge, comes_before));
    });
  }

  void drop_covered() {
    credit_ += credit_an_edge * draft_.size();
    Index kept = 0, first_rival = 0;
    for (const Edge edge : draft_) {
      if (kept != 0 && draft_[kept - 1].remainder != edge.remainder) first_rival = kept;
      const Edge *first = &draft_[first_rival], *last = first + (std::min)(kept - first_rival, Index{most_rivals});
      if (std::any_of(first, last, [&](Edge rival) { return covers(rival.node, edge.node); })) continue;
      while (kept != first_rival && covers(edge.node, draft_[kept - 1].node)) --kept;
      draft_[kept++] = edge;
    }
    draft_.truncate(kept);
  }

  /// Whether it is easy to see that the stacks of one node can read all that those of another can.
  bool covers(Index large, Index small) {
    if (credit_ < most_compared) return false;
    Index allowance = most_compared;
    if (covers(large, small, allowance)) return true;
    credit_ -= most_compared - allowance;
    return false;
  }
  bool covers(Index large, Index small, Index& allowance) const {
    if (large == small) return true;
    const Slice<Edge> offered = edges(large), wanted = edges(small);
    constexpr Index cost_of_call = 8;
    const std::size_t cost = std::size_t{cost_of_call} + offered.size + wanted.size;
    if (weight(large) > weight(small) || cost > allowance) return false;
    allowance -= static_cast<Index>(cost);
    for (const Edge& edge : offered)
      if (edge.node == small && remainders_[edge.remainder].vanishes) return true;
    const Edge* first = offered.begin();
    for (const Edge& edge : wanted) {
      while (first != offered.end() && first->remainder < edge.remainder) ++first;
      for (const Edge* rival = first;; ++rival) {
        if (rival == offered.end() || rival->remainder != edge.remainder) return false;
        if (covers(rival->node, edge.node, allowance)) break;
      }
    }
    return true;
  }

  const Remainders& remainders_;
  Budget& budget_;
  Buffer<Node> nodes_;
  Buffer<Edge> edges_, draft_;
  KeyTable drafted_, numbers_;
  std::uint64_t credit_ = first_credit;
};

} // namespace pdagen::detail

#endif
