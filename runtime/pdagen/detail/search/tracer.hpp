#ifndef PDAGEN_DETAIL_TRACER_HPP
#define PDAGEN_DETAIL_TRACER_HPP

#include "../../observer.hpp"
#include "search.hpp"

namespace pdagen::detail {

/// The watcher that turns the course of a search into an observer's steps. The search then sees one token ahead, like
/// the automaton of a textbook.
class Tracer final : StackView {
public:
  using Frames = Buffer<SearchFrame>;
  static constexpr bool watches = true;

  Tracer(const Tables& tables, const Tape& tape, Budget& budget, Observer& observer)
      : tables_(tables), tape_(tape), budget_(budget), observer_(observer), recalled_(budget) {}

  std::size_t name_choice() const { return steps_ + 1; }
  void expand(const SearchState& state, const Frames& frames, Index production) {
    show(state, frames, {0, Step::Action::expand, 0, production});
  }
  void match(const SearchState& state, const Frames& frames) { show(state, frames, {0, Step::Action::match}); }
  void backtrack(const SearchState& state, const Frames& frames, bool tried_before, std::size_t choice) {
    show(state, frames, {0, Step::Action::backtrack, 0, 0, choice, dead_end(state, tried_before)});
  }
  void finish(const SearchState& state, const Frames& frames, bool tried_before, bool accepted) {
    if (accepted) return show(state, frames, {0, Step::Action::accept});
    show(state, frames, {0, Step::Action::reject, 0, 0, 0, dead_end(state, tried_before)});
  }

  /// The search takes a phrase that it remembers in one stride. An observer is shown it step by step, so that each step
  /// follows from the one before. `choices` are the productions that it took at decisions, the last first.
  void recall(SearchState state, const Frames& frames, Buffer<Index> choices) {
    for (recalled_.push(tables_.code[state.item++]); !recalled_.empty();) {
      const Index symbol = recalled_.back();
      if (symbol < tables_.first_rule) {
        match(state, frames);
        ++state.position;
        recalled_.pop();
        continue;
      }
      const Index prediction = tables_.predict(symbol, tape_[state.position]);
      const Index production = prediction < tables_.productions.size ? prediction : choices.pop();
      expand(state, frames, production);
      recalled_.pop();
      Index item = tables_.productions[production];
      while (tables_.code[item] != tables_.stop) ++item;
      while (item-- != tables_.productions[production])
        if (tables_.is_grammatical(tables_.code[item])) recalled_.push(tables_.code[item]);
    }
  }

private:
  void show(const SearchState& state, const Frames& frames, Step step) {
    budget_.step();
    state_ = state;
    frames_ = &frames;
    step.number = ++steps_;
    step.position = state.position;
    step.remembered = !recalled_.empty();
    observer_.step(step, *this);
  }

  Step::DeadEnd dead_end(const SearchState& state, bool tried_before) const {
    if (tried_before) return Step::DeadEnd::tried_before;
    const Index symbol = tables_.code[state.item];
    if (symbol == tables_.end_token()) return Step::DeadEnd::input_left;
    if (symbol < tables_.first_rule) return Step::DeadEnd::wrong_token;
    return symbol < tables_.first_guard ? Step::DeadEnd::no_alternative : Step::DeadEnd::precedence;
  }

  std::vector<std::string_view> symbols(std::size_t most) const override {
    std::vector<std::string_view> names;
    const auto add = [&](Index symbol) {
      if (names.size() != most && tables_.is_grammatical(symbol)) names.push_back(tables_.name_of(symbol));
    };
    for (Index i = recalled_.size(); i-- > 0 && names.size() != most;) add(recalled_[i]);
    for (Index item = state_.item, at = state_.frame; at != none && names.size() != most;) {
      const SearchFrame& frame = (*frames_)[at];
      if (item == none) add(frame.rule);
      for (; item != none && tables_.code[item] != tables_.stop; ++item) add(tables_.code[item]);
      item = frame.return_item;
      at = frame.caller;
    }
    return names;
  }

  const Tables& tables_;
  const Tape& tape_;
  Budget& budget_;
  Observer& observer_;
  std::size_t steps_ = 0;

  // The stack that is being shown.
  Buffer<Index> recalled_; // What is left of a recalled phrase, the top last.
  SearchState state_;
  const Frames* frames_ = nullptr;
};

} // namespace pdagen::detail

#endif
