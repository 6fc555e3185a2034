#ifndef PDAGEN_DETAIL_QUICK_SEARCH_HPP
#define PDAGEN_DETAIL_QUICK_SEARCH_HPP

#include "tape.hpp"

#include <cstring>

namespace pdagen::detail {

/// Note: the quick search.
///
/// The table machine with backtracking. It tries the same ways in the same order as the search of "Note: the search",
/// and so finds the same parse, but between two choices it runs as fast as a pass.
///
/// A way that has failed would fail again at the same position on any stack that has the same symbols on top, as deep
/// as it had popped them. Remembering that keeps the nested and the ambiguous choices of programming languages from
/// multiplying. It is no bound for every grammar, so this gives up past a time and a size that are linear.
///
/// All stacks lie in one array. What a choice has seen is frozen, and a push onto a frozen top goes on in the free
/// part, above a link to that top. So along a stack the indices always fall, and the lowest one says how deep it was
/// popped.
class QuickSearch {
public:
  enum class Verdict { accepted, rejected, gave_up };

  QuickSearch(const Tables& tables, Tape& tape, Budget& budget)
      : tables_(tables), tape_(tape), budget_(budget), cells_(budget), choices_(budget), failures_(budget),
        first_failures_(budget) {}
  ~QuickSearch() { tape_.report(position_, budget_); }

  Verdict run() {
    widen_limits();
    push(0); // Every move reads the cell below the top.
    push(tables_.end_token());
    if (tables_.has_cuts()) push(tables_.start_rule());
    symbol_ = tables_.code[0];
    Verdict verdict = Verdict::gave_up;
    while (verdict == Verdict::gave_up) {
      take_moves();
      ++steps_;
      if (is_past_limits()) widen_limits();
      if (is_past_limits()) break;
      if (symbol_ == tables_.end_token() && tape_[position_] == symbol_)
        verdict = Verdict::accepted;
      else if (!plain_step() && !backtrack())
        verdict = Verdict::rejected;
    }
    budget_.spend(static_cast<std::size_t>(least(steps_, most_steps_)));
    return verdict;
  }

  /// After `run` has accepted, the productions that it took at the decisions which need a search.
  Buffer<Index> script() const {
    Buffer<Index> productions(budget_);
    productions.reserve(choices_.size());
    for (const Choice& choice : choices_) productions.push(tables_.candidates[choice.way]);
    return productions;
  }

private:
  // Where it has used these up, the other search would have been as good.
  static constexpr std::uint64_t steps_a_token = 300, bytes_a_token = 256, spare_tokens = 200;

  struct Choice {
    Index position, top;
    Index way, last; ///< In `candidates`.
    Index lowest;    ///< Since the choice before, not counting the present way.
  };
  struct Failure {
    Index production, top, lowest;
    Index next; ///< At the same position.
  };

  template <class T> static T least(T a, T b) { return a < b ? a : b; }
  std::size_t bytes() const { return cells_.size() * sizeof(Index) + failures_.size() * sizeof(Failure); }
  bool is_past_limits() const { return steps_ > most_steps_ || bytes() > most_bytes_; }
  /// A tape with forks grows as it is read.
  void widen_limits() {
    const std::uint64_t tokens = tape_.length() + spare_tokens;
    most_steps_ = least<std::uint64_t>(budget_.steps_left(), steps_a_token * tokens);
    most_bytes_ = bytes_a_token * tokens;
  }
  Index link() const { return tables_.stop; }
  Index past_link(Index top) const { return cells_[top - 1] == link() ? cells_[top - 2] : top; }
  Index first_free() const { return top_ < frozen_ ? frozen_ : top_; }

  /// Makes sure that `count` symbols can be written at the top, and a Move after them.
  void make_room(std::size_t count) {
    const std::size_t needed = first_free() + 2 + count + Move::capacity;
    if (PDAGEN_UNLIKELY(needed > cells_.size())) cells_.extend(needed + 256, 0);
    if (top_ >= frozen_) return;
    lowest_ = least(lowest_, top_);
    cells_[frozen_] = past_link(top_);
    cells_[frozen_ + 1] = link();
    top_ = frozen_ + 2;
  }
  void push(Index symbol) {
    make_room(1);
    cells_[top_++] = symbol;
  }
  void pop() {
    top_ = past_link(top_);
    symbol_ = cells_[--top_];
  }

  /// Goes on until a plain step is due.
  PDAGEN_INLINE void take_moves() {
    const MoveTable table = tables_.bare_moves;
    const Index frozen = frozen_, *tokens = tape_.tokens();
    Index symbol = symbol_, top = top_, position = position_, *cells = cells_.begin();
    std::size_t steps = 0, limit = cells_.size() - Move::capacity;
    for (;; ++steps) {
      const Move& move = table.at(symbol, tokens[position]);
      if (move.kind == Move::plain_step) break;
      if (((top < frozen) & (move.growth > 0)) | (top > limit)) {
        top_ = top;
        make_room(0);
        top = top_, cells = cells_.begin(), limit = cells_.size() - Move::capacity;
      }
      const Index below = cells[top - 1], pushed = move.top;
      symbol = move.growth < 0 ? below : pushed;
      std::memcpy(cells + (top < frozen ? frozen : top), move.below, sizeof move.below);
      top += static_cast<Index>(move.growth);
      position += move.kind == Move::expand_and_read ? 1 : 0;
    }
    symbol_ = symbol, top_ = top, position_ = position, steps_ += steps;
  }

  PDAGEN_INLINE bool plain_step() {
    const Index token = tape_[position_];
    if (symbol_ >= tables_.first_rule && symbol_ < tables_.first_guard) return predict(token);
    if (symbol_ == link())
      top_ = cells_[top_ - 1];
    else if (symbol_ == token)
      ++position_;
    else if (const Index after = symbol_ < tables_.first_rule ? none : tape_.after_guard(symbol_, position_);
             after != none)
      position_ = after;
    else
      return false;
    pop();
    return true;
  }

  PDAGEN_INLINE bool predict(Index token) {
    const Index prediction = tape_.look_further(tables_.predict(symbol_, token), position_);
    if (prediction == none) return false;
    if (prediction < tables_.productions.size) return expand(prediction);
    const Decision& decision = tables_.decision(prediction);
    frozen_ = first_free();
    const Index first = decision.first_candidate;
    choices_.push({position_, top_, first, first + decision.candidates, least(lowest_, top_)});
    return take_way();
  }

  PDAGEN_NOINLINE bool expand(Index production) {
    const Index* const first = &tables_.code[tables_.productions[production]];
    const Index* last = first;
    while (*last != tables_.stop) ++last;
    make_room(static_cast<std::size_t>(last - first));
    while (last-- != first) {
      cells_[top_] = *last;
      top_ += *last < tables_.stop ? 1 : 0;
    }
    pop();
    return true;
  }

  /// Takes the newest choice's first way from `way` on that is not known to fail. With none, it drops the choice.
  PDAGEN_NOINLINE bool take_way() {
    Choice& choice = choices_.back();
    position_ = choice.position;
    lowest_ = top_ = choice.top;
    for (; choice.way != choice.last; ++choice.way) {
      const Index production = tables_.candidates[choice.way], lowest = known_failure(production);
      if (lowest == none) return expand(production);
      choice.lowest = least(choice.lowest, lowest);
    }
    lowest_ = choices_.pop().lowest;
    return false;
  }

  /// False if no way is left.
  bool backtrack() {
    lowest_ = least(lowest_, top_);
    while (!choices_.empty()) {
      Choice& choice = choices_.back();
      first_failures_.extend(choice.position + 1, none);
      Index& first = first_failures_[choice.position];
      first = failures_.push({tables_.candidates[choice.way++], choice.top, lowest_, first});
      choice.lowest = least(choice.lowest, lowest_);
      if (take_way()) return true;
    }
    return false;
  }

  /// How far down the production would pop the present stack before it failed, or `none` if that is not known.
  Index known_failure(Index production) {
    if (position_ >= first_failures_.size()) return none;
    for (Index at = first_failures_[position_]; at != none && steps_ <= most_steps_; at = failures_[at].next) {
      const Failure& failure = failures_[at];
      ++steps_;
      if (failure.production != production) continue;
      for (Index then = past_link(failure.top), now = past_link(top_);; ++steps_) {
        if (then <= failure.lowest) return now;
        if (then == now) return failure.lowest;
        if (cells_[then - 1] != cells_[now - 1]) break;
        then = past_link(then - 1), now = past_link(now - 1);
      }
    }
    return none;
  }

  const Tables& tables_;
  Tape& tape_;
  Budget& budget_;
  std::uint64_t steps_ = 0, most_steps_ = 0, most_bytes_ = 0;

  Index symbol_ = none, top_ = 0, position_ = 0;
  Index lowest_ = none; // The lowest top since the newest choice took its way.
  Buffer<Index> cells_;
  Index frozen_ = 0;
  Buffer<Choice> choices_;
  Buffer<Failure> failures_;
  Buffer<Index> first_failures_; // For each position.
};

} // namespace pdagen::detail

#endif
