#ifndef PDAGEN_DETAIL_PASS_HPP
#define PDAGEN_DETAIL_PASS_HPP

#include "guesses.hpp"
#include "tape.hpp"

#include <cstring>

namespace pdagen::detail {

/// The machine's stack. It allocates nothing for shallow input, and always has room for one more Move.
class SymbolStack {
public:
  explicit SymbolStack(Budget& budget) : heap_(budget) {}
  SymbolStack(const SymbolStack&) = delete;
  SymbolStack& operator=(const SymbolStack&) = delete;

  Index* base() { return base_; }
  Index* limit() { return base_ + capacity_ - Move::capacity; }

  // For plain steps. In between, the machine keeps the top to itself.
  Index* top = nullptr;
  std::size_t size() const { return static_cast<std::size_t>(top - base_); }
  void reserve(std::size_t count) {
    if (limit() - top < static_cast<std::ptrdiff_t>(count)) top = grow(top, count);
  }
  void push(Index symbol) {
    reserve(1);
    *top++ = symbol;
  }

  /// Makes room for `count` more below the limit, and returns the new place of `end`.
  PDAGEN_COLD Index* grow(const Index* end, std::size_t count) {
    const auto size = static_cast<std::size_t>(end - base_);
    const bool on_heap = !heap_.empty();
    capacity_ = size + size / 2 + count + Move::capacity + 1;
    heap_.extend(capacity_, 0);
    if (!on_heap) std::memcpy(heap_.begin(), base_, size * sizeof(Index));
    base_ = heap_.begin();
    return base_ + size;
  }

private:
  static constexpr std::size_t local_capacity = 256;
  Index local_[local_capacity];
  Index* base_ = local_;
  std::size_t capacity_ = local_capacity;
  Buffer<Index> heap_;
};

/// All that a pass is given but its sink.
struct PassSetup {
  const Tables& tables;
  const TokenSource& source;
  const Options& options;
  Budget& budget;
  Tape* tape = nullptr; ///< If the lexer is a TapeHead.
  Guesses* guesses = nullptr;
};

/// One pass over the input by the pushdown machine. Descent code derives from it.
///
/// Its lexer is built in, or is the head of a tape. Only then can it go back: see "Note: wrong guesses".
template <class Lexer, class Sink> class Pass {
  static constexpr bool on_tape = std::is_same_v<Lexer, TapeHead>, retries = on_tape && Sink::rewinds;

public:
  using Next = Cursor<typename Lexer::Position>;

  Pass(const PassSetup& setup, Sink&& sink)
      : lexer_(lexer_for(setup)), sink_(std::move(sink)), tables_(setup.tables), budget_(setup.budget),
        guesses_(setup.guesses), lists_(setup.budget) {}
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;
  ~Pass() {
    if constexpr (on_tape)
      budget_.reach_offset(lexer_.last_offset());
    else
      budget_.reach_offset(lexer_.begin_offset());
  }

  /// Whether the whole input is a sentence.
  bool run() {
    return read_all(tables_, [&](Next next) { return phrase(tables_.start_rule(), next); });
  }
  Sink& sink() { return sink_; }

protected:
  static constexpr Next failure() { return {nullptr, none}; }
  Index start_rule() const { return tables_.start_rule(); }

  /// Whether `read_start` comes to the end of input.
  template <class StartRule> PDAGEN_INLINE bool read_all(const Tables& tables, StartRule read_start) {
    for (Index list = none;;) {
      if constexpr (retries)
        if (tables.needs_search) drop_anchor(list, none, 0);
      const Next next = read_start(first_token(tables));
      if (next && next.token == tables.end_token()) return true;
      if (!retry(list)) return false;
    }
  }

  /// At each round of a list. That is `none` until it has an anchor, and then the number of its first.
  PDAGEN_INLINE void anchor(const Tables& tables, Index& list, Index rule, Next next) {
    if constexpr (retries)
      if (tables.is_anchored(rule, next.token)) drop_anchor(list, rule, lexer_.position());
  }
  PDAGEN_INLINE void end_list(Index list) {
    if (retries && list != none) guesses_->end_list(list);
  }
  /// After a failure in a list: the token at the round from which to go on, or a failure, which ends the list.
  PDAGEN_INLINE Next retry(Index list) {
    Index rule = none;
    return retries && list != none ? go_back(list, rule) : failure();
  }

  /// If no cut of it can come there, it is bad text.
  PDAGEN_INLINE Next first_token(const Tables& tables) {
    const Next winner = lexer_.start();
    if (!tables.has_cuts()) return winner;
    const Next next = phrase(tables.first_cut, winner);
    return next ? next : Next{winner.position, tables.bad_token()};
  }

  /// Only a guard of a cut rule can change the next token.
  PDAGEN_INLINE Next pass_guard(const Tables& tables, Index guard, Next next) {
    if (!tables.may_stop(guard, next.token)) return next;
    return tables.guard(guard).kind == GuardKind::tokens ? failure() : pass_doubtful_guard(guard, next);
  }

  /// Reports the token that ends at `end`, if it does, and goes on to the one after.
  PDAGEN_INLINE Next read(Index token, typename Lexer::Position end) {
    if (PDAGEN_UNLIKELY(end == nullptr)) return failure();
    if constexpr (Sink::listens) sink_.token(token, lexer_.begin_offset(), lexer_.end_offset(end));
    return lexer_.advance(end);
  }

  /// The production to take at a decision that the next token does not settle.
  PDAGEN_NOINLINE Index decide(Index prediction, Next next) {
    if constexpr (on_tape) {
      prediction = lexer_.look_further(tables_, prediction);
    } else if (tables_.looks_further(prediction)) {
      const auto saved = lexer_.save();
      do {
        if (next.token < tables_.end_token()) {
          const auto end = lexer_.finish(next);
          next = end != nullptr ? lexer_.advance(end) : Next{nullptr, tables_.bad_token()};
        }
        prediction = tables_.decision(prediction).further.at(tables_.cells, next.token);
      } while (tables_.looks_further(prediction));
      lexer_.restore(saved);
    }
    return tables_.is_decision(prediction) ? guesses_->next(prediction, tables_.preferred(prediction)) : prediction;
  }

  /// Parses one phrase of a rule with an explicit stack.
  PDAGEN_NOINLINE Next phrase(Index rule, Next next) { return run_machine(tables_, rule, next); }

  /// `tables` are this pass's own. Where the compiler knows them, their addresses and sizes need no registers.
  PDAGEN_INLINE Next run_machine(const Tables& tables, Index rule, Next next) {
    const MoveTable table = Sink::listens ? tables.marked_moves : tables.bare_moves;
    const Index stop = tables.stop;
    SymbolStack stack(budget_);
    Index* top = stack.base();
    const Index* limit = stack.limit();
    *top++ = stop;
    for (Index symbol = rule;;) {
      for (; Sink::listens && symbol > stop; symbol = *--top)
        sink_.reduce(tables.reductions[symbol - stop - 1], symbol - stop - 1);
      const Move& move = table.at(symbol, next.token);
      if (PDAGEN_LIKELY(move.kind != Move::plain_step)) {
        // With no branch and no load of what was just stored, since each token waits for this.
        const Index below = top[-1], pushed = move.top;
        symbol = move.growth < 0 ? below : pushed;
        std::memcpy(top, move.below, sizeof move.below);
        top += move.growth;
        if (PDAGEN_UNLIKELY(top > limit)) {
          top = stack.grow(top, 0);
          limit = stack.limit();
        }
        if (move.kind == Move::expand) continue;
      } else if (symbol == next.token) {
        symbol = *--top;
      } else {
        if (symbol == stop && (!retries || lists_.empty())) return next;
        if (!(next = plain_step(symbol, next, stack, top))) return next;
        limit = stack.limit();
        symbol = *--top;
        continue;
      }
      next = read(next.token, lexer_.finish(next));
      if (!next) return next; // Never on a tape.
    }
  }

  Lexer lexer_;
  Sink sink_;

private:
  static constexpr std::size_t usual_lists = 32;

  /// A list that the machine is in. It ends at the `stop` on top of the stack of this height.
  struct List {
    Index first_anchor;
    std::size_t height;
  };

  static Lexer lexer_for(const PassSetup& setup) {
    if constexpr (on_tape)
      return TapeHead(*setup.tape);
    else
      return lexer_of<Lexer>(setup.source);
  }

  PDAGEN_NOINLINE Next pass_doubtful_guard(Index guard, Next next) {
    if constexpr (on_tape) {
      const Index after = lexer_.ask([&](Tape& tape, Index here) {
        tape.forget_before(here); // A head that goes from fork to fork never comes to the end of the tape.
        return tape.after_guard(guard, here);
      });
      return after != none ? lexer_.go_to(after) : failure();
    } else {
      return tables_.stops(guard, next.token, 0) ? failure() : next;
    }
  }

  PDAGEN_INLINE void drop_anchor(Index& list, Index rule, Index position) { list = add_anchor(list, rule, position); }
  PDAGEN_NOINLINE Index add_anchor(Index list, Index rule, Index position) {
    if (list == none) list = guesses_->anchors();
    guesses_->drop_anchor(list, rule, position, sink_.mark());
    return list;
  }

  PDAGEN_NOINLINE Next go_back([[maybe_unused]] Index list, [[maybe_unused]] Index& rule) {
    if constexpr (retries) {
      const Anchor* found = lexer_.ask([&](Tape& /*tape*/, Index here) { return guesses_->retry(list, here); });
      if (found == nullptr) return failure();
      sink_.rewind(found->sink);
      rule = found->rule;
      return lexer_.go_to(found->position);
    }
    return failure();
  }

  /// Deals with a popped symbol that is not the next token, and with the failure if there is one.
  PDAGEN_INLINE Next plain_step(Index symbol, Next next, SymbolStack& stack, Index*& top) {
    stack.top = top; // The machine's own copy can then stay in a register.
    next = step_or_retry(symbol, next, stack);
    top = stack.top;
    return next;
  }
  PDAGEN_NOINLINE Next step_or_retry(Index symbol, Next next, SymbolStack& stack) {
    if (retries && symbol == tables_.stop) {
      end_list(lists_.pop().first_anchor);
      return next;
    }
    if (symbol >= tables_.first_guard)
      next = pass_guard(tables_, symbol, next);
    else if (symbol < tables_.first_rule || !expand(symbol, next, stack))
      next = failure();
    while (retries && !next && !lists_.empty()) {
      stack.top = stack.base() + lists_.back().height;
      if ((next = go_back(lists_.back().first_anchor, symbol)))
        stack.push(symbol);
      else
        lists_.pop();
    }
    return next;
  }

  PDAGEN_INLINE bool expand(Index rule, Next next, SymbolStack& stack) {
    Index production = tables_.guess(rule, next.token);
    if (production == none) return false;
    if constexpr (retries)
      if (tables_.is_anchored(rule, next.token)) {
        if (lists_.empty() || lists_.back().height != stack.size()) {
          stack.push(tables_.stop);
          lists_.reserve_uncounted(usual_lists);
          lists_.push({none, stack.size()});
        }
        drop_anchor(lists_.back().first_anchor, rule, lexer_.position());
      }
    if (production >= tables_.productions.size) production = decide(production, next);
    const Index first = tables_.productions[production];
    Index last = first;
    while (tables_.code[last] != tables_.stop) ++last;
    stack.reserve(last - first);
    while (last-- != first)
      if (Sink::listens || tables_.code[last] < tables_.stop) *stack.top++ = tables_.code[last];
    return true;
  }

  const Tables& tables_;
  Budget& budget_;
  Guesses* guesses_;
  Buffer<List> lists_;
};

/// The table back end: the same machine, on tables that are known at compile time.
template <const Tables& tables, class Lexer, class Sink> class TableMachine : public Pass<Lexer, Sink> {
public:
  using Pass<Lexer, Sink>::Pass;
  PDAGEN_NOINLINE bool run() {
    return this->read_all(tables, [&](Next next) { return read_start(next); });
  }

private:
  using Next = typename Pass<Lexer, Sink>::Next;
  PDAGEN_NOINLINE Next read_start(Next next) { return this->run_machine(tables, this->start_rule(), next); }
};

} // namespace pdagen::detail

#endif
