#ifndef PDAGEN_DETAIL_FRONTIER_HPP
#define PDAGEN_DETAIL_FRONTIER_HPP

#include "stack_reader.hpp"
#include "stack_splitter.hpp"

namespace pdagen::detail {

/// Note: the frontier.
///
/// To locate an error, all stacks that the pushdown automaton could have are advanced together, a token at a time. The
/// token that leaves none is the first with which no sentence goes on. See "Note: sets of stacks" for how they are
/// held.
///
/// Where all the stacks pass through one node, what lies under it is set aside until the part above may be used up. So
/// the set is a pile of parts, and a token meets only the top one, which is the same wherever a like phrase is open.
/// What a token makes of a top part is remembered, and so is what comes of joining two parts. The frontier thus builds
/// a deterministic pushdown automaton as it goes, and most tokens cost one or two look-ups.
///
/// Nothing changes once it is made, so any set of stacks can be kept and tried with several tokens.
class Frontier {
public:
  struct Stacks {
    Index top = none, pile = none;
    bool empty() const { return top == none; }
  };
  /// One stack: an item, and the stacks under it.
  struct Thread {
    Index item;
    Stacks under;
  };

  /// The stacks that are made while this lives go with it.
  class Trial {
  public:
    explicit Trial(Frontier& frontier) : frontier_(frontier), layers_(frontier.layers_.size()) {}
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial() { frontier_.layers_.truncate(layers_); }

    /// Gives `add` numbers that stand for these stacks in any trial, until garbage is next collected.
    template <class Add> void spell(Stacks stacks, const Add& add) const {
      add(stacks.top);
      Index layer = stacks.pile;
      for (; layer != none && layer >= layers_; layer = frontier_.layers_[layer].under)
        add(frontier_.layers_[layer].part);
      add(none);
      add(layer);
    }

  private:
    Frontier& frontier_;
    Index layers_;
  };

  Frontier(const Tables& tables, Budget& budget)
      : budget_(budget), remainders_(tables, budget), graph_(remainders_, budget),
        reader_(tables, remainders_, graph_, budget), splitter_(remainders_, graph_, budget), layers_(budget),
        outcomes_(budget), outcome_numbers_(budget), effects_(budget),
        spare_records_((std::min)(std::size_t{most_spare_records}, budget.memory_left() / bytes_a_record)),
        most_records_(spare_records_) {}

  Stacks start() {
    // Not in the constructors, since a stop there would leave whatever holds the frontier half made.
    if (graph_.size() == 0) {
      remainders_.prepare();
      graph_.prepare();
    }
    graph_.add({remainders_.from_item(0), floor});
    return {graph_.finish(), none};
  }
  static Stacks no_stacks() { return {}; }

  /// Sets `after` to the stacks that are left after the token, and tells whether there are any.
  PDAGEN_INLINE bool advance(Stacks before, Index token, Index skips, Stacks& after) {
    budget_.step();
    const Parts parts = outcome({before.top, token, skips});
    after = parts.upper == none ? Stacks{} : piled(parts, before.pile);
    return !after.empty();
  }
  bool can_take(Stacks stacks, Index token, Index skips) { return outcome({stacks.top, token, skips}).upper != none; }

  /// As `advance`, for a token that is tried at every position. It may pass all of a stack that keeps growing, as the
  /// end of input passes a chain of right-associative operators, so what it makes of each lower node is remembered too.
  PDAGEN_NOINLINE bool advance_again(Stacks before, Index token, Index skips, Stacks& after) {
    if (outcome_numbers_.find({before.top, token, skips}) == none) work_out_from_below(before.top, token, skips);
    return advance(before, token, skips, after);
  }

  void merge(Stacks& into, Stacks more) {
    if (into.empty() || more.empty()) {
      into = into.empty() ? more : into;
      return;
    }
    Index shared = into.pile;
    for (Index other = more.pile; shared != other; budget_.step()) {
      Index& newer = other == none || (shared != none && shared > other) ? shared : other;
      newer = layers_[newer].under;
    }
    const Index one = joined_down_to(into, shared), other = joined_down_to(more, shared);
    into = piled(outcome({one, unite, other}), shared);
  }

  /// The lightest stack, and then one for each top.
  Buffer<Thread> threads(Stacks stacks) const {
    Buffer<Thread> found(budget_);
    found.push(lightest(stacks));
    for (const Edge& edge : graph_.edges(stacks.top)) found.push(thread_of(edge, stacks.pile));
    return found;
  }
  Thread a_caller_of(Thread thread) const { return lightest(thread.under); }

  /// Now and then frees what no stack in these sets rests on, so that memory goes with nesting and not length.
  /// Tells whether it did.
  PDAGEN_INLINE bool collect_garbage(Stacks* kept, std::size_t count) {
    if (layers_.size() < most_layers_ && records() < most_records_) return false;
    keep_only(kept, kept + count);
    return true;
  }

private:
  using Edge = StackGraph::Edge;
  using Parts = StackSplitter::Parts;
  /// A part that is set aside, on an older layer or on `none`.
  struct Layer {
    Index part, under;
  };
  static constexpr Index floor = StackGraph::floor;
  static constexpr Index join = none, unite = none - 1;
  static constexpr std::size_t spare_layers = 1 << 8, most_spare_records = 1 << 19, bytes_a_record = 512;

  /// The key is a node, a token and its skips; or a node, `join` or `unite`, and another node.
  PDAGEN_INLINE Parts outcome(Key key) {
    const Index known = outcome_numbers_.find(key);
    return PDAGEN_LIKELY(known != none) ? outcomes_[known] : work_out(key);
  }

  PDAGEN_NOINLINE Parts work_out(Key key) {
    const Index node = key.b == join    ? splitter_.join({key.a, key.c})
                       : key.b == unite ? union_of(key.a, key.c)
                                        : reader_.read(key.a, key.b, key.c);
    const Parts parts = node == none ? Parts{none, floor} : splitter_.split(node);
    outcome_numbers_.insert(key, outcomes_.push(parts));
    return parts;
  }

  /// What a token does at a remainder.
  enum Effect : Index { fails, passes, is_taken };
  Index effect_of(Index remainder, Index token, Index skips) {
    if (const Index known = effects_.find({remainder, token, skips}); known != none) return known;
    graph_.add({remainder, floor});
    const bool takes = reader_.read(graph_.finish(), token, skips) != none;
    const Index effect = takes ? is_taken : reader_.has_reached_floor() ? passes : fails;
    effects_.insert({remainder, token, skips}, effect);
    return effect;
  }

  /// A node has the outcome of those under it, if they agree and it does not take the token itself.
  PDAGEN_COLD void work_out_from_below(Index top, Index token, Index skips) {
    Buffer<Index> pending(budget_);
    for (pending.push(top); !pending.empty();) {
      const Index node = pending.back(), waiting = pending.size();
      Index shared = none;
      bool is_own = outcome_numbers_.find({node, token, skips}) != none;
      for (Index i = 0; !is_own && i != graph_.edges(node).size; ++i, budget_.step()) {
        const Edge edge = graph_.edges(node)[i];
        const Index effect = effect_of(edge.remainder, token, skips);
        is_own = effect == is_taken;
        if (effect != passes || edge.node == floor) continue;
        if (const Index under = outcome_numbers_.find({edge.node, token, skips}); under == none) {
          pending.push(edge.node);
        } else if (const Parts parts = outcomes_[under]; parts.upper != none) {
          is_own = shared != none && (parts.upper != outcomes_[shared].upper || parts.lower != outcomes_[shared].lower);
          shared = under;
        }
      }
      if (!is_own && pending.size() != waiting) continue;
      pending.truncate(waiting - 1);
      if (is_own)
        outcome({node, token, skips});
      else
        outcome_numbers_.insert({node, token, skips}, shared != none ? shared : outcomes_.push({none, floor}));
    }
  }

  Index union_of(Index one, Index other) {
    for (const Index node : {one, other}) graph_.add({Remainders::nothing, node});
    return graph_.finish();
  }

  /// The top takes in layers until it is sure to read the next token itself.
  PDAGEN_INLINE Stacks piled(Parts parts, Index pile) {
    while (pile != none && graph_.weight(parts.upper) == 0) {
      Layer taken = layers_[pile];
      // A join copies the upper part, which must not happen to a large one for layer after layer.
      if (PDAGEN_UNLIKELY(graph_.height(parts.upper) > StackSplitter::tallest_upper_part))
        taken = {joined_down_to({taken.part, taken.under}, none), none};
      parts = outcome({parts.upper, join, taken.part});
      pile = taken.under;
    }
    return {parts.upper, parts.lower == floor ? pile : layers_.push({parts.lower, pile})};
  }

  /// From the bottom up, so that each part is copied once.
  PDAGEN_NOINLINE Index joined_down_to(Stacks stacks, Index bottom) {
    if (stacks.pile == bottom) return stacks.top;
    Buffer<Index> parts(budget_);
    parts.push(stacks.top);
    for (Index layer = stacks.pile; layer != bottom; layer = layers_[layer].under) parts.push(layers_[layer].part);
    Index node = floor;
    while (!parts.empty()) node = splitter_.join({parts.pop(), node});
    return node;
  }

  Thread lightest(Stacks stacks) const {
    if (stacks.top == floor) stacks = {layers_[stacks.pile].part, layers_[stacks.pile].under};
    const Edge* edge = graph_.edges(stacks.top).begin();
    while (graph_.weight(*edge) != graph_.weight(stacks.top)) ++edge;
    return thread_of(*edge, stacks.pile);
  }
  Thread thread_of(Edge edge, Index pile) const { return {remainders_[edge.remainder].item, {edge.node, pile}}; }
  std::size_t records() const { return graph_.edge_count() + outcomes_.size(); }

  PDAGEN_COLD void keep_only(Stacks* first, const Stacks* last) {
    keep_layers(first, last);
    if (records() >= most_records_) keep_nodes(first, last);
  }

  void keep_layers(Stacks* first, const Stacks* last) {
    Buffer<Index> moved(budget_);
    moved.extend(layers_.size(), none);
    for (const Stacks* stacks = first; stacks != last; ++stacks)
      for (Index layer = stacks->pile; layer != none && moved[layer] == none; layer = layers_[layer].under)
        moved[layer] = 0;
    const auto new_place = [&](Index layer) { return layer == none ? none : moved[layer]; };
    Index count = 0;
    for (Index layer = 0; layer < layers_.size(); ++layer)
      if (moved[layer] != none)
        layers_[moved[layer] = count++] = {layers_[layer].part, new_place(layers_[layer].under)};
    layers_.truncate(count);
    for (Stacks* stacks = first; stacks != last; ++stacks) stacks->pile = new_place(stacks->pile);
    most_layers_ = spare_layers + 2 * std::size_t{count};
  }

  void keep_nodes(Stacks* first, const Stacks* last) {
    Buffer<Index> moved(budget_);
    moved.extend(graph_.size(), none);
    for (const Stacks* stacks = first; stacks != last; ++stacks) moved[stacks->top] = floor;
    for (const Layer& layer : layers_) moved[layer.part] = floor;
    graph_.keep_only(moved);
    for (Stacks* stacks = first; stacks != last; ++stacks) stacks->top = moved[stacks->top];
    for (Layer& layer : layers_) layer.part = moved[layer.part];
    outcomes_.clear();
    outcome_numbers_.clear();
    most_records_ = spare_records_ + 2 * records() + layers_.size();
  }

  Budget& budget_;
  Remainders remainders_;
  StackGraph graph_;
  StackReader reader_;
  StackSplitter splitter_;
  Buffer<Layer> layers_;
  Buffer<Parts> outcomes_;
  KeyTable outcome_numbers_, effects_;
  std::size_t spare_records_, most_records_, most_layers_ = spare_layers;
};

} // namespace pdagen::detail

#endif
