#ifndef PDAGEN_DETAIL_VALUE_SINK_HPP
#define PDAGEN_DETAIL_VALUE_SINK_HPP

#include "../../actions.hpp"
#include "../budget.hpp"
#include "phrase_spans.hpp"

#include <type_traits>
#include <vector>

namespace pdagen::detail {

/// What an action returns if it names ActionFailure: that, or its value.
template <class T> struct Outcome {
  Outcome() : value(std::in_place) {}
  Outcome(ActionFailure reason) : failure(std::move(reason)) {}
  template <class From = T, class = std::enable_if_t<std::is_convertible_v<From, T> &&
                                                     !std::is_same_v<std::decay_t<From>, ActionFailure>>>
  Outcome(From&& from) : value(std::in_place, std::forward<From>(from)) {}

  std::optional<T> value;
  std::optional<ActionFailure> failure;
};
template <> struct Outcome<void> {
  Outcome() = default;
  Outcome(ActionFailure reason) : failure(std::move(reason)) {}

  std::optional<ActionFailure> failure;
};

/// The base of the generated sink that runs actions. That keeps a stack for each C++ type: a token or phrase with a
/// value pushes it, and the marker of the alternative that holds them pops them all.
class ValueSink {
public:
  static constexpr bool listens = true, rewinds = false;
  /// Whether it has `lose_phrase`, since some rule has `%error`.
  static constexpr bool recovers = false;
  /// Whether it may be given a Replay in place of a pass: after recovery, or by the text automaton.
  static constexpr bool replays = false;

  explicit ValueSink(std::string_view text) : text_(text) {}
  TokenValue last_token() const { return {{text_.data() + begin_, std::size_t{end_} - begin_}, begin_}; }

  /// Gives what `run_pass` returns. If an action fails, this fills in `failure`, and gives false or stops the budget.
  template <class RunPass> bool watch(Budget& budget, std::optional<ActionFailure>& failure, RunPass run_pass) {
    budget_ = &budget;
    failure_ = &failure;
#if PDAGEN_EXCEPTIONS
    try {
      return run_pass();
    } catch (ActionFailure& thrown) {
      note_failure(thrown);
      return false;
    }
#else
    return run_pass();
#endif
  }

protected:
  template <class T> bool succeeded(Outcome<T>& outcome) {
    if (outcome.failure) note_failure(*outcome.failure);
    return !outcome.failure;
  }
  /// To be called where no value is in a local variable, which the stop might not destroy.
  void stop_after_failure() {
    if (PDAGEN_UNLIKELY(failure_->has_value())) budget_->stop("an action failed");
  }

  void note_token(Index begin, Index end) {
    begin_ = begin;
    end_ = end;
  }

  template <class T> static T pop(std::vector<T>& stack) {
    T value(std::move(stack.back()));
    stack.pop_back();
    return value;
  }
  template <class T> static void append_all(std::vector<T>& list, std::vector<T> more) {
    for (auto&& value : more) list.push_back(std::move(value));
  }

private:
  PDAGEN_COLD void note_failure(ActionFailure& failure) {
    *failure_ = failure.offset ? std::move(failure) : ActionFailure(last_token(), std::move(failure.message));
  }

  Budget* budget_ = nullptr;
  std::optional<ActionFailure>* failure_ = nullptr;
  std::string_view text_;
  Index begin_ = 0, end_ = 0;
};

} // namespace pdagen::detail

#endif
