#ifndef PDAGEN_DETAIL_DESCENT_HPP
#define PDAGEN_DETAIL_DESCENT_HPP

#include "pass.hpp"

namespace pdagen::detail {

/// A Reduction with its fields in its type. A compiler then drops the branches on them before it inlines anything.
template <const Tables& tables, Index number> struct KnownReduction {
  static constexpr Reduction all = tables.reductions[number];
  static constexpr Shape shape = all.shape;
  static constexpr Index kind = all.kind, rules = all.rules, leading = all.leading, empties = all.empties;
  static constexpr Index first_naming = all.first_naming, namings = all.namings;

  constexpr operator const Reduction&() const { return all; }
};

/// What generated recursive-descent code is written in. Each function takes the next token and returns the one after
/// what it has read, or a failure. A `compact` parser, for a large grammar, keeps the lexer and lookahead out of line.
/// For a larger one still, `inlines_nodes` is false.
template <const Tables& tables, bool compact, bool inlines_nodes, class Lexer, class Sink>
class Descent : public Pass<Lexer, Sink> {
public:
  using Next = typename Pass<Lexer, Sink>::Next;

  Descent(const PassSetup& setup, Sink&& sink)
      : Pass<Lexer, Sink>(setup, std::move(sink)),
        lowest_address_(stack_address() > setup.options.stack_bytes ? stack_address() - setup.options.stack_bytes : 0) {
  }

protected:
  template <class StartRule> PDAGEN_INLINE bool read_all(StartRule read_start) {
    return Pass<Lexer, Sink>::read_all(tables, read_start);
  }
  /// Of the start rule that this call has.
  Index start_rule() const { return Pass<Lexer, Sink>::start_rule() - tables.first_rule; }
  PDAGEN_INLINE void anchor(Index& list, Index rule, Next next) {
    Pass<Lexer, Sink>::anchor(tables, list, tables.first_rule + rule, next);
  }

  /// Reads a token that a decision has already seen.
  template <Index token> PDAGEN_INLINE Next take([[maybe_unused]] Constant<token> seen, Next next) {
    if constexpr (compact)
      return this->read_any(next);
    else
      return this->read(seen, next);
  }
  /// Reads a token that must come next.
  template <Index token> PDAGEN_INLINE Next expect(Constant<token> wanted, Next next) {
    return PDAGEN_LIKELY(next.token == token) ? take(wanted, next) : this->failure();
  }

  /// Reads any token of a rule that only lists some.
  PDAGEN_INLINE Next one_of(Index rule, Next next) {
    if (PDAGEN_UNLIKELY(!tables.contains(tables.rows[rule].viable, next.token))) return this->failure();
    return compact ? this->read_any(next) : this->read(next.token, next);
  }

  /// Reports that one of the author's alternatives is complete.
  template <Index number> PDAGEN_INLINE void done(Constant<number> which) {
    [[maybe_unused]] constexpr KnownReduction<tables, number> reduction{};
    if constexpr (Sink::listens && !inlines_nodes && reduction.empties == 0 && reduction.namings == 0 &&
                  (reduction.shape != Shape::no_node || reduction.rules == 0))
      done_any<reduction.shape, reduction.rules>(which, reduction.kind, reduction.leading);
    else if constexpr (Sink::listens)
      this->sink_.reduce(reduction, which);
  }

  /// Whether precedence or a condition forbids the next token here.
  PDAGEN_INLINE bool forbidden(Index guard, Next next) {
    return !this->pass_guard(tables, tables.first_guard + guard, next);
  }

  /// Settles whether the next token gives way, if it is soft: see "Note: cuts".
  PDAGEN_INLINE Next cut(Index rule, Next next) {
    return PDAGEN_UNLIKELY(tables.contains(tables.soft_tokens, next.token)) ? by_machine(rule, next) : next;
  }

  /// A case label for an alternative, counted from 1, that no token has.
  static constexpr Index alternative(Index number) { return tables.first_rule + number - 1; }
  /// The label of the alternative that further tokens or a guess choose, or the next token if they have no say.
  PDAGEN_INLINE Index look_ahead(Index rule, Next next) {
    if constexpr (compact) return look_ahead_any(rule, next);
    const Index prediction = tables.predict(tables.first_rule + rule, next.token);
    if (prediction < tables.productions.size || prediction == none) return next.token;
    return alternative(this->decide(prediction, next) - tables.rows[rule].first_production + 1);
  }

  /// Whether the call stack is used up, so that `by_machine` must parse this phrase.
  PDAGEN_INLINE bool too_deep() const { return PDAGEN_UNLIKELY(stack_address() < lowest_address_); }
  PDAGEN_INLINE Next by_machine(Index rule, Next next) { return this->phrase(tables.first_rule + rule, next); }

private:
  PDAGEN_NOINLINE Index look_ahead_any(Index rule, Next next) {
    const Tables& opaque = this->opaque_tables();
    const Index prediction = opaque.predict(tables.first_rule + rule, next.token);
    if (prediction < tables.productions.size || prediction == none) return next.token;
    return alternative(this->decide_inline(prediction, next) - opaque.rows[rule].first_production + 1);
  }
  template <Shape shape, Index rules> PDAGEN_NOINLINE void done_any(Index number, Index kind, Index leading) {
    this->sink_.reduce(Reduction{kind, shape, rules, leading, 0, 0, 0, 0}, number);
  }

  PDAGEN_INLINE static std::uintptr_t stack_address() {
#if defined(__GNUC__)
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); // A sanitizer may move locals to the heap.
#elif defined(_MSC_VER)
    return reinterpret_cast<std::uintptr_t>(_AddressOfReturnAddress());
#else
    const char local = 0;
    return reinterpret_cast<std::uintptr_t>(&local);
#endif
  }

  std::uintptr_t lowest_address_;
};

} // namespace pdagen::detail

#endif
