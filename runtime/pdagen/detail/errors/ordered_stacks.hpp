#ifndef PDAGEN_DETAIL_ORDERED_STACKS_HPP
#define PDAGEN_DETAIL_ORDERED_STACKS_HPP

#include "../key_table.hpp"
#include "../parse/tables.hpp"
#include "repaired_tape.hpp"

#include <vector>

namespace pdagen::detail {

/// Note: which stack is finished.
///
/// Where recovery closes open phrases and several stacks are possible, the one that it takes shapes the tree. It takes
/// them in the order in which the automaton comes upon them. The frontier forgets that order as it merges stacks, so
/// the repaired tape is read again here, where stacks share only the calls of a rule at one position.
///
/// That can take cubic time, so it gives up past a linear amount of work. Recovery then takes the frontier's order.
class OrderedStacks {
public:
  /// The top of a stack.
  struct Thread {
    Index item, node;
  };

  /// It can go back by `window` tokens without starting again.
  OrderedStacks(const Tables& tables, std::size_t window, Budget& budget)
      : tables_(tables), budget_(budget), nodes_(budget), edges_(budget), pending_(budget), calls_(budget),
        seen_(budget) {
    while (recent_.size() <= window) recent_.emplace_back(budget);
  }

  /// Reads what is new on the tape. False if it has given up.
  PDAGEN_NOINLINE bool follow(const RepairedTape& tape) {
    if (read_ == 0) start();
    for (; read_ < tape.size() && work_ <= free_work + work_a_token * read_; ++read_) {
      advance(after(read_), tape.tape()[read_], after(read_ + 1));
      if (known_ < recent_.size()) ++known_;
      if (nodes_.size() >= next_collection_) collect_garbage();
    }
    return read_ == tape.size();
  }

  /// The tape has been cut back to this size.
  void take_back_to(Index size) {
    if (size >= read_) return;
    const Index back = read_ - size;
    read_ = back < known_ ? size : 0;
    known_ -= back;
  }

  /// After `follow` has succeeded.
  const Buffer<Thread>& threads() { return after(read_); }
  Thread a_caller_of(Thread thread) const { return edges_[nodes_[thread.node].first_edge].caller; }

private:
  using Stacks = Buffer<Thread>;
  struct Node {
    Index first_edge;
    bool ended; ///< Matters only while the node is new: its rule has matched nothing, so each caller goes straight on.
  };
  struct Edge {
    Thread caller;
    Index next;
  };
  static constexpr std::size_t first_collection = 1 << 14;
  static constexpr std::uint64_t free_work = 1 << 21, work_a_token = 512;

  Stacks& after(Index tokens) { return recent_[tokens % recent_.size()]; }

  void start() {
    after(0).clear();
    after(0).push({0, nodes_.push({none, false})});
    known_ = 1;
    work_ = 0;
  }

  void advance(const Stacks& before, Piece piece, Stacks& left) {
    left.clear();
    calls_.clear();
    seen_.clear();
    first_new_node_ = nodes_.size();
    branched_ = before.size() > 1;
    for (pending_.assign(before); !pending_.empty(); ++work_) run(pending_.pop(), piece, left);
  }

  void run(Thread thread, Piece piece, Stacks& left) {
    budget_.step();
    const Index item = tables_.past_markers(thread.item), symbol = tables_.code[item];
    if (symbol == tables_.stop) {
      leave(thread.node);
    } else if (symbol >= tables_.first_guard) {
      if (!tables_.stops(symbol, piece.token, piece.skips)) pending_.push({item + 1, thread.node});
    } else if (tables_.is_cut(symbol)) {
      pending_.push({item + 1, thread.node});
    } else if (symbol >= tables_.first_rule) {
      call(symbol, piece.token, {tables_.past_markers(item + 1), thread.node});
    } else if (symbol == piece.token) {
      left.push({item + 1, thread.node});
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
    for (Index edge = first_edge; edge != none; edge = edges_[edge].next, ++work_) go_on(edges_[edge].caller);
  }

  void go_on(Thread thread) {
    if (is_new(thread.item, thread.node)) pending_.push(thread);
  }
  // While there is only one stack, no state can come twice.
  bool is_new(Index item, Index node) { return !branched_ || seen_.insert({item, node, 0}); }

  PDAGEN_COLD void collect_garbage() {
    Buffer<Node> nodes(budget_);
    Buffer<Edge> edges(budget_);
    Buffer<Index> moved(budget_);
    moved.extend(nodes_.size(), none);
    const auto keep = [&](Index node) {
      return moved[node] != none ? moved[node] : moved[node] = nodes.push(nodes_[node]);
    };
    for (Stacks& threads : recent_)
      for (Thread& thread : threads) thread.node = keep(thread.node);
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

  const Tables& tables_;
  Budget& budget_;
  Buffer<Node> nodes_;
  Buffer<Edge> edges_;
  std::vector<Stacks> recent_; // A ring: after each of the last few tokens, of which `known_` are valid.
  Stacks pending_;
  KeyTable calls_, seen_;
  Index read_ = 0, known_ = 0, first_new_node_ = 0;
  std::uint64_t work_ = 0;
  std::size_t next_collection_ = first_collection;
  bool branched_ = false;
};

} // namespace pdagen::detail

#endif
