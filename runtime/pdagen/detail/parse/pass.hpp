#ifndef PDAGEN_DETAIL_PASS_HPP
#define PDAGEN_DETAIL_PASS_HPP

#include "../buffer.hpp"
#include "../lex/layered_lexer.hpp"
#include "tables.hpp"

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

  /// Makes room for `count` more below the limit, and returns the new place of `top`.
  PDAGEN_COLD Index* grow(const Index* top, std::size_t count) {
    const auto size = static_cast<std::size_t>(top - base_);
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
  const Index* script; ///< What a search has found, or null.
};

/// One deterministic pass over the input by the pushdown machine. Descent code derives from it.
///
/// Where only a search can settle a decision, a pass follows its script, or with none takes the preferred alternative.
/// It undoes nothing, so it gives up at the first token that does not fit: see "Note: how a parse runs".
template <class Lexer, class Sink> class Pass {
public:
  using Next = Cursor<typename Lexer::Position>;

  Pass(const PassSetup& setup, Sink&& sink)
      : lexer_(lexer_of<Lexer>(setup.source)), sink_(std::move(sink)), tables_(setup.tables), budget_(setup.budget),
        script_(setup.script) {}
  Pass(const Pass&) = delete;
  Pass& operator=(const Pass&) = delete;
  ~Pass() { budget_.reach_offset(lexer_.begin_offset()); }

  /// Whether the whole input is a sentence.
  bool run() { return is_end(phrase(tables_.start_rule(), first_token(tables_))); }
  Sink& sink() { return sink_; }

protected:
  static constexpr Next failure() { return {nullptr, none}; }
  bool is_end(Next next) const { return next && next.token == tables_.end_token(); }
  bool scripted() const { return script_ != nullptr; }

  /// If no cut of it can come there, it is bad text.
  PDAGEN_INLINE Next first_token(const Tables& tables) {
    const Next winner = lexer_.start();
    if (!tables.has_cuts()) return winner;
    const Next next = phrase(tables.first_cut, winner);
    return next ? next : Next{winner.position, tables.bad_token()};
  }

  PDAGEN_INLINE bool is_stopped(const Tables& tables, Index guard, Index token) {
    return tables.may_stop(guard, token) &&
           (tables.guard(guard).kind == GuardKind::tokens || tables.stops(guard, token, skips_of(lexer_)));
  }

  /// Reports the token that ends at `end`, if it does, and goes on to the one after.
  PDAGEN_INLINE Next read(Index token, typename Lexer::Position end) {
    if (PDAGEN_UNLIKELY(end == nullptr)) return failure();
    if constexpr (Sink::listens) sink_.token(token, lexer_.begin_offset(), lexer_.end_offset(end));
    return lexer_.advance(end);
  }

  /// The production to take at a decision that the next token does not settle.
  PDAGEN_NOINLINE Index decide(Index prediction, Next next) {
    const auto saved = lexer_.save();
    prediction = tables_.look_further(prediction, [&] {
      if (next.token < tables_.end_token()) {
        const auto end = lexer_.finish(next);
        next = end != nullptr ? lexer_.advance(end) : Next{nullptr, tables_.bad_token()};
      }
      return next.token;
    });
    lexer_.restore(saved);
    if (prediction < tables_.productions.size) return prediction;
    return scripted() ? *script_++ : tables_.candidates[tables_.decision(prediction).first_candidate];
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
        if (symbol == stop) return next;
        if (tables.has_cuts() && symbol >= tables.first_guard && tables.guard(symbol).kind == GuardKind::give_way) {
          if (!(next = give_way(lexer_))) return next;
          symbol = *--top;
          continue;
        }
        top = plain_step(symbol, next.position, next.token, stack, top);
        if (top == nullptr) return failure();
        limit = stack.limit();
        symbol = *--top;
        continue;
      }
      next = read(next.token, lexer_.finish(next));
      if (!next) return next;
    }
  }

  Lexer lexer_;
  Sink sink_;

private:
  /// Deals with a popped symbol that is not the next token. Returns the new top, or null for an error.
  PDAGEN_NOINLINE Index* plain_step(Index symbol, typename Lexer::Position position, Index token, SymbolStack& stack,
                                    Index* top) {
    if (symbol < tables_.first_rule) return nullptr;
    if (symbol >= tables_.first_guard) return is_stopped(tables_, symbol, token) ? nullptr : top;
    Index production = tables_.guess(symbol, token);
    if (production == none) return nullptr;
    if (production >= tables_.productions.size) production = decide(production, {position, token});
    const Index first = tables_.productions[production];
    Index last = first;
    while (tables_.code[last] != tables_.stop) ++last;
    if (stack.limit() - top < static_cast<std::ptrdiff_t>(last - first)) top = stack.grow(top, last - first);
    while (last-- != first)
      if (Sink::listens || tables_.code[last] < tables_.stop) *top++ = tables_.code[last];
    return top;
  }

  const Tables& tables_;
  Budget& budget_;
  const Index* script_;
};

/// The table back end: the same machine, on tables that are known at compile time.
template <const Tables& tables, class Lexer, class Sink> class TableMachine : public Pass<Lexer, Sink> {
public:
  using Pass<Lexer, Sink>::Pass;
  PDAGEN_NOINLINE bool run() {
    return this->is_end(this->run_machine(tables, tables.start_rule(), this->first_token(tables)));
  }
};

} // namespace pdagen::detail

#endif
