#ifndef PDAGEN_DETAIL_FRONTIER_HPP
#define PDAGEN_DETAIL_FRONTIER_HPP

#include "../key_table.hpp"
#include "../parse/tables.hpp"

namespace pdagen::detail {

/// Note: the frontier.
///
/// To locate an error, all stacks that the pushdown automaton could have are advanced together, a token at a time. The
/// token that leaves none is the first with which no sentence goes on. The stacks share their lower parts: calls of a
/// rule at one position are one node, with an edge to each caller. That keeps the time cubic at worst. Nodes never
/// change once their token has passed, so any set of stacks can be kept and tried with several tokens.
class Frontier {
public:
  /// The top of a stack.
  struct Thread {
    Index item, node;
  };
  using Stacks = Buffer<Thread>;

  /// The nodes that are made while this lives go with it.
  class Trial {
  public:
    explicit Trial(Frontier& frontier)
        : frontier_(frontier), nodes_(frontier.nodes_.size()), edges_(frontier.edges_.size()) {}
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial() {
      frontier_.nodes_.truncate(nodes_);
      frontier_.edges_.truncate(edges_);
    }

  private:
    Frontier& frontier_;
    Index nodes_, edges_;
  };

  Frontier(const Tables& tables, Budget& budget)
      : tables_(tables), budget_(budget), nodes_(budget), edges_(budget), pending_(budget), calls_(budget),
        seen_(budget) {}

  Stacks start() {
    Stacks threads(budget_);
    threads.push({0, nodes_.push({none, false})});
    return threads;
  }

  Stacks no_stacks() { return Stacks(budget_); }

  void merge(Stacks& into, const Stacks& more) {
    seen_.clear();
    for (const Thread& thread : into) seen_.insert({thread.item, thread.node, 0});
    for (const Thread& thread : more)
      if (seen_.insert({thread.item, thread.node, 0})) into.push(thread);
  }

  /// Fills `after` with the stacks that are left after the token, and tells whether there are any.
  bool advance(const Stacks& before, Index token, Index skips, Stacks& after) {
    skips_ = skips;
    after.clear();
    calls_.clear();
    seen_.clear();
    first_new_node_ = nodes_.size();
    branched_ = before.size() > 1;
    for (pending_.assign(before); !pending_.empty();) run(pending_.pop(), token, after);
    return !after.empty();
  }

  bool can_take(const Stacks& threads, Index token, Index skips) {
    const Trial trial(*this);
    Stacks after(budget_);
    return advance(threads, token, skips, after);
  }

  Thread a_caller_of(Index node) const { return edges_[nodes_[node].first_edge].caller; }

  /// Now and then frees the nodes that no stack in these sets rests on, so that memory goes with nesting and not
  /// length.
  void collect_garbage(Stacks* kept, std::size_t count) {
    if (nodes_.size() >= next_collection_) keep_only(kept, kept + count);
  }

private:
  struct Node {
    Index first_edge;
    bool ended; ///< Matters only while the node is new: its rule has matched nothing, so each caller goes straight on.
  };
  struct Edge {
    Thread caller;
    Index next;
  };
  static constexpr std::size_t first_collection = 1 << 14;

  PDAGEN_COLD void keep_only(Stacks* first_set, const Stacks* last_set) {
    Buffer<Node> nodes(budget_);
    Buffer<Edge> edges(budget_);
    Buffer<Index> moved(budget_);
    moved.extend(nodes_.size(), none);
    const auto keep = [&](Index node) {
      return moved[node] != none ? moved[node] : moved[node] = nodes.push(nodes_[node]);
    };
    for (Stacks* threads = first_set; threads != last_set; ++threads)
      for (Thread& thread : *threads) thread.node = keep(thread.node);
    for (Index node = 0; node < nodes.size(); ++node) {
      Index first = none;
      for (Index edge = nodes[node].first_edge; edge != none; edge = edges_[edge].next)
        first = edges.push({{edges_[edge].caller.item, keep(edges_[edge].caller.node)}, first});
      nodes[node].first_edge = first;
    }
    nodes_.swap(nodes);
    edges_.swap(edges);
    next_collection_ = first_collection + 2 * std::size_t{nodes_.size()};
  }

  void run(Thread thread, Index token, Stacks& after) {
    budget_.step();
    const Index item = tables_.past_markers(thread.item), symbol = tables_.code[item];
    if (symbol == tables_.stop) {
      leave(thread.node);
    } else if (symbol >= tables_.first_guard) {
      if (!tables_.stops(symbol, token, skips_)) pending_.push({item + 1, thread.node});
    } else if (tables_.is_cut(symbol)) {
      pending_.push({item + 1, thread.node}); // Whoever gives the tokens has cut them.
    } else if (symbol >= tables_.first_rule) {
      call(symbol, token, {tables_.past_markers(item + 1), thread.node});
    } else if (symbol == token) {
      after.push({item + 1, thread.node});
    }
  }

  void call(Index rule, Index token, Thread caller) {
    const Index prediction = tables_.predict(rule, token);
    if (prediction == none) return;
    branched_ = branched_ || prediction >= tables_.productions.size;
    Index node = caller.node;
    if (tables_.code[caller.item] == tables_.stop) {
      if (!is_new(tables_.code.size + rule, node)) return;
    } else if (node = calls_.find({rule, 0, 0}); node != none) {
      nodes_[node].first_edge = edges_.push({caller, nodes_[node].first_edge});
      if (nodes_[node].ended) go_on(caller);
      return;
    } else {
      node = nodes_.push({edges_.push({caller, none}), false});
      if (branched_) calls_.insert({rule, 0, 0}, node);
    }

    if (prediction < tables_.productions.size) {
      pending_.push({tables_.productions[prediction], node});
      return;
    }
    const Decision& decision = tables_.decision(prediction);
    for (Index i = 0; i < decision.candidates; ++i)
      pending_.push({tables_.productions[tables_.candidates[decision.first_candidate + i]], node});
  }

  void leave(Index node) {
    const Index first_edge = nodes_[node].first_edge;
    branched_ = branched_ || edges_[first_edge].next != none;
    if (!is_new(none, node)) return;
    nodes_[node].ended = node >= first_new_node_;
    for (Index edge = first_edge; edge != none; edge = edges_[edge].next) go_on(edges_[edge].caller);
  }

  void go_on(Thread thread) {
    if (is_new(thread.item, thread.node)) pending_.push(thread);
  }
  // While there is only one stack, no state can come twice.
  bool is_new(Index item, Index node) { return !branched_ || seen_.insert({item, node, 0}); }

  const Tables& tables_;
  Budget& budget_;
  Buffer<Node> nodes_;
  Buffer<Edge> edges_;
  Stacks pending_;
  KeyTable calls_, seen_;
  Index first_new_node_ = 0, skips_ = 0;
  std::size_t next_collection_ = first_collection;
  bool branched_ = false;
};

} // namespace pdagen::detail

#endif
