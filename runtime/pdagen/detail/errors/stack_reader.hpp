#ifndef PDAGEN_DETAIL_STACK_READER_HPP
#define PDAGEN_DETAIL_STACK_READER_HPP

#include "stack_graph.hpp"

namespace pdagen::detail {

/// Lets all the stacks of a node read one token. The calls of a rule before that token share one new node, with an edge
/// to each caller, which keeps the time for a whole input cubic at worst.
class StackReader {
public:
  StackReader(const Tables& tables, Remainders& remainders, StackGraph& graph, Budget& budget)
      : tables_(tables), remainders_(remainders), graph_(graph), budget_(budget), calls_(budget), callers_(budget),
        pending_(budget), unmade_(budget), call_of_rule_(budget), seen_(budget) {}

  /// The node of the stacks that are left, or `none`.
  PDAGEN_NOINLINE Index read(Index node, Index token, Index skips) {
    calls_.clear();
    callers_.clear();
    call_of_rule_.clear();
    seen_.clear();
    first_call_ = graph_.size();
    const Index after = calls_.push({});
    for (leave(node); !pending_.empty();) {
      budget_.step();
      const Edge thread = pending_.pop();
      const Index symbol = remainders_[thread.remainder].symbol;
      const Edge rest{remainders_[thread.remainder].next, thread.node};
      if (symbol == tables_.stop)
        leave(thread.node);
      else if (symbol >= tables_.first_guard && !tables_.stops(symbol, token, skips))
        pending_.push(rest);
      else if (symbol >= tables_.first_rule && symbol < tables_.first_guard)
        call(symbol, token, rest);
      else if (symbol == token)
        add_caller(after, rest);
    }
    return calls_[after].first_caller == none ? none : make_node(after);
  }

  /// Whether that token could also pass all of some stack, and so come to what lies under the floor.
  bool has_reached_floor() const { return seen_.find({none, StackGraph::floor, 0}) != none; }

private:
  using Edge = StackGraph::Edge;
  /// A node that may yet get edges. Those that lead to it name it by `first_call_` plus its index.
  struct Call {
    Index first_caller = none, node = none;
    bool ended = false; ///< Its rule has matched nothing, so each caller goes straight on.
  };
  struct Caller {
    Edge edge;
    Index next;
  };

  void add_caller(Index call, Edge edge) {
    calls_[call].first_caller = callers_.push({edge, calls_[call].first_caller});
  }

  void call(Index rule, Index token, Edge caller) {
    const Index prediction = tables_.predict(rule, token);
    if (prediction == none) return;
    if (!call_of_rule_.insert({rule, 0, 0}, calls_.size())) {
      const Index known = call_of_rule_.find({rule, 0, 0});
      add_caller(known, caller);
      if (calls_[known].ended) go_on(caller);
      return;
    }
    const Index fresh = calls_.push({});
    add_caller(fresh, caller);
    const auto expand = [&](Index production) {
      pending_.push({remainders_.of_production(production), first_call_ + fresh});
    };
    if (prediction < tables_.productions.size) return expand(prediction);
    const Decision& decision = tables_.decision(prediction);
    for (Index i = 0; i < decision.candidates; ++i) expand(tables_.candidates[decision.first_candidate + i]);
  }

  void leave(Index node) {
    if (node >= first_call_) {
      Call& left = calls_[node - first_call_];
      if (std::exchange(left.ended, true)) return;
      for (Index caller = left.first_caller; caller != none; caller = callers_[caller].next)
        go_on(callers_[caller].edge);
    } else if (seen_.insert({none, node, 0})) {
      for (const Edge& edge : graph_.edges(node)) {
        if (remainders_[edge.remainder].vanishes) seen_.insert({none, edge.node, 0}); // Its edges are among these.
        go_on(edge);
      }
    }
  }

  void go_on(Edge thread) {
    if (seen_.insert({thread.remainder, thread.node, 0})) pending_.push(thread);
  }

  Index node_of(Edge edge) const { return edge.node < first_call_ ? edge.node : calls_[edge.node - first_call_].node; }

  /// Callers come first. No form is left-recursive, so no call is among its own.
  Index make_node(Index wanted) {
    for (unmade_.push(wanted); !unmade_.empty();) {
      const Index waiting = unmade_.size();
      Call& each = calls_[unmade_.back()];
      if (each.node == none) {
        for (Index caller = each.first_caller; caller != none; caller = callers_[caller].next)
          if (node_of(callers_[caller].edge) == none) unmade_.push(callers_[caller].edge.node - first_call_);
        if (unmade_.size() != waiting) continue;
        each.node = node_with(each.first_caller);
      }
      unmade_.pop();
    }
    return calls_[wanted].node;
  }

  Index node_with(Index first_caller) {
    const Caller& first = callers_[first_caller];
    if (first.next == none && first.edge.remainder == Remainders::nothing) return node_of(first.edge);
    for (Index caller = first_caller; caller != none; caller = callers_[caller].next)
      graph_.add({callers_[caller].edge.remainder, node_of(callers_[caller].edge)});
    return graph_.finish();
  }

  const Tables& tables_;
  Remainders& remainders_;
  StackGraph& graph_;
  Budget& budget_;
  Buffer<Call> calls_;
  Buffer<Caller> callers_;
  Buffer<Edge> pending_;
  Buffer<Index> unmade_;
  KeyTable call_of_rule_, seen_;
  Index first_call_ = 0;
};

} // namespace pdagen::detail

#endif
