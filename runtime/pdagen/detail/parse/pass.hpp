#ifndef PDAGEN_DETAIL_PASS_HPP
#define PDAGEN_DETAIL_PASS_HPP

#include "built_in_lexer.hpp"
#include "guesses.hpp"
#include "symbol_stack.hpp"
#include "tape.hpp"

#include <cstring>

namespace pdagen::detail {

/// All that a pass is given but its sink.
struct PassSetup {
  const Tables& tables;
  const TokenSource& source;
  const Options& options;
  Budget& budget;
  Tape* tape = nullptr;       ///< What a TapeHead reads.
  Guesses* guesses = nullptr; ///< Null if the tables need no search and the lexer is built in.
};

/// One pass over the input by the pushdown machine. Descent code derives from it.
///
/// Its lexer is built in, or is the head of a tape. With that or one that rereads it can go back: see "Note: wrong
/// guesses".
template <class Lexer, class Sink> class Pass {
  static constexpr bool on_tape = std::is_same_v<Lexer, TapeHead>;
  static constexpr bool retries = Sink::rewinds && (on_tape || is_rereading<Lexer>);

public:
  using Next = decltype(std::declval<Lexer>().start());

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
  static constexpr Next failure() { return {}; }
  Index start_rule() const { return tables_.start_rule(); }
  /// For code that should not know them: a compiler goes through all of a known table at each use.
  const Tables& opaque_tables() const { return tables_; }

  /// Whether `read_start` comes to the end of input.
  template <class StartRule> PDAGEN_INLINE bool read_all(const Tables& tables, StartRule read_start) {
    for (Index list = none;;) {
      if constexpr (retries)
        if (tables.needs_search) list = drop_anchor(list, none);
      const Next next = read_start(first_token(tables));
      if (next && next.token == tables.end_token()) return true;
      if (!retry(list)) return false;
    }
  }

  /// At each round of a list. That is `none` until it has an anchor, and then the number of its first.
  PDAGEN_INLINE void anchor(const Tables& tables, Index& list, Index rule, Next next) {
    if (PDAGEN_UNLIKELY(anchor_is_due(next)) && tables.is_anchored(rule, next.token)) list = drop_anchor(list, rule);
  }
  /// False if the next token cannot follow the list. That is a failure in it, while it still has its anchors.
  PDAGEN_INLINE bool end_list(Index list, Next next) {
    return !retries || PDAGEN_LIKELY(list == none) || lift_anchors(list, next.token);
  }
  /// After a failure in a list: the token at the round from which to go on, or a failure, which ends the list.
  PDAGEN_INLINE Next retry(Index list) {
    Index rule = none;
    return retries && PDAGEN_UNLIKELY(list != none) ? go_back(list, rule) : failure();
  }

  /// If no cut of it can come there, it is bad text.
  PDAGEN_INLINE Next first_token(const Tables& tables) {
    Next winner = lexer_.start();
    if (!tables.has_cuts()) return winner;
    const Next next = phrase(tables.first_cut, winner);
    winner.token = tables.bad_token();
    return next ? next : winner;
  }

  /// Only a guard of a cut rule can change the next token.
  PDAGEN_INLINE Next pass_guard(const Tables& tables, Index guard, Next next) {
    if (!tables.may_stop(guard, next.token)) return next;
    return tables.guard(guard).kind == GuardKind::tokens ? failure() : pass_doubtful_guard(guard, next);
  }

  /// Reports the next token, which is `token`, and goes on to the one after. That cannot fail on a tape. `Token` is
  /// Index or a Constant.
  template <class Token> PDAGEN_INLINE Next read(Token token, [[maybe_unused]] Next next) {
    if constexpr (on_tape) {
      sink_.token(token, lexer_.slot().begin, lexer_.slot().end);
      return lexer_.advance();
    } else {
      const auto end = finish(token, next);
      if (PDAGEN_UNLIKELY(end == nullptr)) return failure();
      if constexpr (Sink::listens && calls_advance<Lexer>) return report_out_of_line(token, end);
      return report(token, end);
    }
  }
  /// The same where the code should be small.
  PDAGEN_NOINLINE Next read_any(Next next) { return read(next.token, next); }

  /// The production to take at a decision that the next token does not settle.
  PDAGEN_NOINLINE Index decide(Index prediction, Next next) { return decide_inline(prediction, next); }
  PDAGEN_INLINE Index decide_inline(Index prediction, [[maybe_unused]] Next next) {
    if constexpr (on_tape) {
      prediction = lexer_.look_further(tables_, prediction);
    } else if (tables_.looks_further(prediction)) {
      prediction = cut_ahead(lexer_, tables_, prediction, next);
    }
    return tables_.is_decision(prediction) ? guesses_->next(prediction, tables_.preferred(prediction)) : prediction;
  }

  /// Parses one phrase of a rule with an explicit stack.
  PDAGEN_NOINLINE Next phrase(Index rule, Next next) {
    return run_machine</*inlines_lexer=*/on_tape>(tables_, rule, next);
  }

  /// `tables` are this pass's own. Where the compiler knows them, their addresses and sizes need no registers.
  template <bool inlines_lexer> PDAGEN_INLINE Next run_machine(const Tables& tables, Index rule, Next next) {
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
      // Whether a move begins a round is too hard to predict for a branch of its own.
      const int slow_kinds = Move::plain_step | (anchor_is_due(next) ? Move::begins_round : 0);
      if (PDAGEN_LIKELY((move.kind & slow_kinds) == 0)) {
        // With no branch and no load of what was just stored, since each token waits for this.
        const Index below = top[-1], pushed = move.top;
        symbol = move.growth < 0 ? below : pushed;
        std::memcpy(top, move.below, sizeof move.below);
        top += move.growth;
        if (PDAGEN_UNLIKELY(top > limit)) {
          top = stack.grow(top, 0);
          limit = stack.limit();
        }
        if ((move.kind & Move::expand) != 0) continue;
      } else if (symbol == next.token) {
        symbol = *--top;
      } else {
        if (symbol == stop && (!retries || lists_.empty())) return next;
        if (!(next = plain_step(symbol, next, stack, top))) return next;
        limit = stack.limit();
        symbol = *--top;
        continue;
      }
      if (const Next after = inlines_lexer ? read(next.token, next) : read_any(next); on_tape || PDAGEN_LIKELY(after))
        next = after;
      else
        symbol = tables.bad_token(); // It matches nothing, so the lists end as after any failure.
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

  PDAGEN_INLINE auto finish(Index /*token*/, Next next) { return lexer_.finish(next); }
  template <Index token> PDAGEN_INLINE auto finish(Constant<token> /*token*/, Next next) {
    return lexer_.template finish<token>(next);
  }

  template <class End> PDAGEN_INLINE Next report(Index token, End end) {
    if constexpr (Sink::listens) sink_.token(token, lexer_.begin_offset(), lexer_.end_offset(end));
    return lexer_.advance(end);
  }
  template <class End> PDAGEN_NOINLINE Next report_out_of_line(Index token, End end) { return report(token, end); }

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

  PDAGEN_INLINE Index position() const {
    if constexpr (retries) return lexer_.position();
    return 0;
  }
  PDAGEN_INLINE bool anchor_is_due([[maybe_unused]] Next next) const {
    if constexpr (retries) return lexer_.is_past_alarm(next);
    return false;
  }
  PDAGEN_NOINLINE Index drop_anchor(Index list, [[maybe_unused]] Index rule) {
    if constexpr (retries) {
      if (list == none) list = guesses_->anchors();
      lexer_.set_alarm(guesses_->drop_anchor(list, rule, rule == none ? 0 : position(), sink_.mark()));
    }
    return list;
  }

  PDAGEN_NOINLINE bool lift_anchors(Index list, Index token) {
    if (!tables_.can_follow_list(guesses_->rule_of(list), token)) return false;
    guesses_->end_list(list);
    if constexpr (retries) lexer_.set_alarm(0);
    return true;
  }

  PDAGEN_NOINLINE Next go_back([[maybe_unused]] Index list, [[maybe_unused]] Index& rule) {
    if constexpr (retries) {
      const Anchor* found = nullptr;
      if constexpr (on_tape)
        found = lexer_.ask([&](Tape& /*tape*/, Index here) { return guesses_->retry(list, here); });
      else
        found = guesses_->retry(list, position());
      if (found == nullptr) return failure();
      sink_.rewind(found->sink);
      rule = found->rule;
      lexer_.set_alarm(0);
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
      if (end_list(lists_.back().first_anchor, next))
        lists_.pop();
      else
        next = failure();
    } else if (symbol >= tables_.first_guard) {
      next = pass_guard(tables_, symbol, next);
    } else if (symbol < tables_.first_rule || !expand(symbol, next, stack)) {
      next = failure();
    }
    while (retries && !next && !lists_.empty()) {
      stack.top = stack.base() + lists_.back().height; // Its `stop` is still there, even if that was popped.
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
    if (anchor_is_due(next) && tables_.is_anchored(rule, next.token)) {
      if (lists_.empty() || lists_.back().height != stack.size()) {
        stack.push(tables_.stop);
        lists_.reserve_uncounted(usual_lists);
        lists_.push({none, stack.size()});
      }
      lists_.back().first_anchor = drop_anchor(lists_.back().first_anchor, rule);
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
  PDAGEN_NOINLINE Next read_start(Next next) {
    return this->template run_machine</*inlines_lexer=*/true>(tables, this->start_rule(), next);
  }
};

} // namespace pdagen::detail

#endif
