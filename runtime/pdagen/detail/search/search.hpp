#ifndef PDAGEN_DETAIL_SEARCH_HPP
#define PDAGEN_DETAIL_SEARCH_HPP

#include "../../observer.hpp"
#include "../key_table.hpp"
#include "../parse/tables.hpp"
#include "choice_log.hpp"

namespace pdagen::detail {

/// Note: the search.
///
/// This is the pushdown automaton with complete backtracking. It tries alternatives in order of preference, and a
/// failure may reopen a rule that has already matched, so the first parse that it finds is the preferred one.
///
/// Its stack is a chain of frames, one for each call of a rule; a call at the end of a production reuses the frame.
/// Two memories make it cubic at worst: where each frame can end, and which states (item, frame, position) have been
/// tried. Neither is of use until the search backtracks over what they describe. So it only lists that on its way
/// forward, and files the list in hash tables on its way back. A frame with no choice in it needs neither.
class Search final : StackView {
public:
  /// The tape is the input's tokens, and ends with the end of input or the token for bad text. With an observer the
  /// search sees one token ahead, like the automaton of a textbook.
  Search(const Tables& tables, Slice<Index> tape, Budget& budget, Observer* observer = nullptr, bool memo = true)
      : tables_(tables), tape_(tape), budget_(budget), observer_(observer), memo_(memo), frames_(budget), ends_(budget),
        choices_(budget), log_(budget), unfiled_states_(budget), unfiled_frames_(budget), tried_(budget),
        known_frames_(budget), replay_(budget) {}
  ~Search() { budget_.reach_token(furthest_); }

  /// Whether the tape is a sentence.
  bool run() {
    state_.frame = frames_.push({none, 0, none, none, none, none, none});
    for (;;) {
      state_.item = tables_.past_markers(state_.item);
      const Index symbol = tables_.code[state_.item];
      const bool accepted = symbol == tables_.end_token() && token() == symbol;
      if (!accepted && (step(symbol) || backtrack())) continue;
      report(accepted ? Step::Action::accept : Step::Action::reject);
      return accepted;
    }
  }

  /// After `run` has accepted, the productions that it took at the decisions which need a search.
  Buffer<Index> script() const {
    Buffer<Index> productions = log_.backwards(none, state_.path);
    std::reverse(productions.begin(), productions.end());
    return productions;
  }

private:
  struct State {
    Index item = 0, frame = none, position = 0, path = none;
  };
  struct Frame {
    Index rule, start, path;
    Index caller, return_item;
    Index first_end, last_end;
  };
  struct End {
    Index position, path, next;
  };
  /// A way that is left to try: more candidates of a decision, or more ends of a recalled frame.
  struct Choice {
    State state;                  ///< For a recall, at the call.
    Index next, last;             ///< In `candidates`; for a recall, an End and `none`.
    Index recalled;               ///< A frame, or `none`.
    Index unfiled_states, frames; ///< How many there were.
    std::size_t step;
  };

  Index token() const { return tape_[state_.position]; }
  bool is_shared(Index frame) const { return frame < shared_frames_; }

  bool step(Index symbol) {
    if (observer_ == nullptr) budget_.step();
    if (symbol == tables_.stop) return leave();
    if (symbol >= tables_.first_rule && symbol < tables_.first_guard) return call(symbol);
    if (symbol >= tables_.first_guard ? tables_.forbids(symbol, token()) : symbol != token()) return false;
    if (symbol < tables_.first_rule) {
      report(Step::Action::match);
      furthest_ = std::max(furthest_, ++state_.position);
    }
    ++state_.item;
    return true;
  }

  bool call(Index rule) {
    Index prediction = tables_.predict(rule, token());
    if (observer_ == nullptr) {
      Index ahead = state_.position;
      prediction = tables_.look_further(prediction, [&] { return tape_[ahead + 1 < tape_.size ? ++ahead : ahead]; });
    }
    if (prediction == none) return false;

    const bool is_last = tables_.code[tables_.past_markers(state_.item + 1)] == tables_.stop;
    if (is_last) {
      if (!is_new(tables_.code.size + rule, state_.frame, state_.position)) return false;
    } else if (const Index known = known_frame(rule); known != none) {
      Choice recall = choice_here(frames_[known].first_end, none, known);
      tried_before_ = true;
      return skip_tried_ends(recall) && resume(recall);
    } else {
      enter(rule);
    }

    if (prediction < tables_.productions.size) return expand(prediction);
    if (replayed_frame_ != none) return choose(replay_.pop());
    const Decision& decision = tables_.decision(prediction);
    return resume(choice_here(decision.first_candidate, decision.first_candidate + decision.candidates, none));
  }

  void enter(Index rule) {
    const Index frame = frames_.push({rule, state_.position, state_.path, state_.frame, state_.item + 1, none, none});
    if (memo_) unfiled_frames_.push(frame);
    state_.frame = frame;
    state_.item = none;
  }

  bool choose(Index production) {
    state_.path = log_.choose(state_.path, production);
    return expand(production);
  }

  bool expand(Index production) {
    report(Step::Action::expand, production);
    state_.item = tables_.productions[production];
    return true;
  }

  bool leave() {
    const Index done = state_.frame;
    if (done == replayed_frame_) replayed_frame_ = none;
    if (!is_new(none, done, state_.position)) return false;
    if (!is_shared(done)) forget_callees(done);
    state_.item = frames_[done].return_item;
    state_.frame = frames_[done].caller;
    if (memo_ && !choices_.empty())
      add_end(frames_[done]);
    else if (!is_shared(done))
      forget_frames_from(done);
    return is_new(state_.item, state_.frame, state_.position);
  }

  void add_end(Frame& frame) {
    const Index end = ends_.push({state_.position, state_.path, none});
    (frame.first_end == none ? frame.first_end : ends_[frame.last_end].next) = end;
    frame.last_end = end;
  }

  // Every frame after an unshared one is unshared and has ended once, so their ends are the newest.
  void forget_callees(Index frame) {
    if (frames_.size() > frame + 1 && frames_[frame + 1].first_end != none)
      ends_.truncate(frames_[frame + 1].first_end);
    forget_frames_from(frame + 1);
  }
  void forget_frames_from(Index frame) {
    frames_.truncate(frame);
    while (!unfiled_frames_.empty() && unfiled_frames_.back() >= frame) unfiled_frames_.pop();
  }

  bool may_remember(Index position) const { return position < filed_positions_; }
  Index known_frame(Index rule) const {
    return may_remember(state_.position) && replayed_frame_ == none ? known_frames_.find({rule, state_.position, 0})
                                                                    : none;
  }
  bool was_tried(Key state) const { return may_remember(state.c) && tried_.find(state) != none; }

  bool is_new(Index item, Index frame, Index position) {
    if (!memo_ || !is_shared(frame)) return true;
    tried_before_ = was_tried({item, frame, position});
    if (!tried_before_ && !choices_.empty()) unfiled_states_.push({item, frame, position});
    return !tried_before_;
  }

  Choice choice_here(Index next, Index last, Index recalled) {
    return {state_, next, last, recalled, unfiled_states_.size(), frames_.size(), 0};
  }

  bool skip_tried_ends(Choice& recall) {
    for (; recall.next != none; recall.next = ends_[recall.next].next) {
      if (observer_ == nullptr) budget_.step();
      if (!was_tried({recall.state.item + 1, recall.state.frame, ends_[recall.next].position})) return true;
    }
    return false;
  }

  /// Takes a choice's next way, and keeps the choice if it has more.
  bool resume(Choice choice) {
    state_ = choice.state;
    tried_before_ = false;
    const Index way = choice.next;
    choice.next = choice.recalled == none ? way + 1 : ends_[way].next;
    choice.step = steps_ + 1;
    if (choice.next != choice.last) {
      choices_.push(choice);
      shared_frames_ = frames_.size();
    }
    if (choice.recalled == none) return choose(tables_.candidates[way]);

    const Index from = frames_[choice.recalled].path;
    if (observer_ != nullptr) {
      replay_ = log_.backwards(from, ends_[way].path);
      replayed_frame_ = frames_.size();
      return true;
    }
    state_ = {state_.item + 1, state_.frame, ends_[way].position, log_.splice(state_.path, from, ends_[way].path)};
    return is_new(state_.item, state_.frame, state_.position);
  }

  bool backtrack() {
    while (!choices_.empty()) {
      Choice choice = choices_.pop();
      file_since(choice);
      if (choice.recalled != none && !skip_tried_ends(choice)) continue;
      report(Step::Action::backtrack, 0, choice.step);
      if (resume(choice)) return true;
    }
    return false;
  }

  /// Everything that began after a choice has been searched to the end by the time that it is taken up again.
  void file_since(const Choice& choice) {
    if (!memo_) frames_.truncate(choice.frames);
    shared_frames_ = frames_.size();
    filed_positions_ = furthest_ + 1;
    while (unfiled_states_.size() > choice.unfiled_states) tried_.insert(unfiled_states_.pop());
    while (!unfiled_frames_.empty() && unfiled_frames_.back() >= choice.frames) {
      const Index frame = unfiled_frames_.pop();
      known_frames_.insert({frames_[frame].rule, frames_[frame].start, 0}, frame);
    }
  }

  void report(Step::Action action, std::size_t production = 0, std::size_t to = 0) {
    if (observer_ == nullptr) return;
    budget_.step();
    const bool is_stuck = action == Step::Action::backtrack || action == Step::Action::reject;
    observer_->step({++steps_, action, state_.position, production, to, is_stuck ? dead_end() : Step::DeadEnd::none,
                     replayed_frame_ != none},
                    *this);
  }

  Step::DeadEnd dead_end() const {
    if (tried_before_) return Step::DeadEnd::tried_before;
    const Index symbol = tables_.code[state_.item];
    if (symbol == tables_.end_token()) return Step::DeadEnd::input_left;
    if (symbol < tables_.first_rule) return Step::DeadEnd::wrong_token;
    return symbol < tables_.first_guard ? Step::DeadEnd::no_alternative : Step::DeadEnd::precedence;
  }

  std::vector<std::string_view> symbols(std::size_t most) const override {
    std::vector<std::string_view> names;
    const auto add = [&](Index symbol) {
      if (names.size() != most && tables_.is_grammatical(symbol)) names.push_back(tables_.name_of(symbol));
    };
    for (Index item = state_.item, frame = state_.frame; frame != none && names.size() != most;) {
      if (item == none) add(frames_[frame].rule);
      for (; item != none && tables_.code[item] != tables_.stop; ++item) add(tables_.code[item]);
      item = frames_[frame].return_item;
      frame = frames_[frame].caller;
    }
    return names;
  }

  const Tables& tables_;
  Slice<Index> tape_;
  Budget& budget_;
  Observer* observer_;
  bool memo_;

  State state_; // Its item is `none` between entering a frame and expanding its rule.
  Buffer<Frame> frames_;
  Buffer<End> ends_;
  Buffer<Choice> choices_;
  ChoiceLog log_;
  Index shared_frames_ = 0; // Frames from here on hold no choice, so only the present path knows them.
  Index furthest_ = 0;

  Buffer<Key> unfiled_states_;
  Buffer<Index> unfiled_frames_;
  KeyTable tried_, known_frames_;
  Index filed_positions_ = 0;

  // An observer is shown a recalled phrase step by step, so that each step follows from the one before.
  Buffer<Index> replay_;
  Index replayed_frame_ = none;
  std::size_t steps_ = 0;
  bool tried_before_ = false;
};

} // namespace pdagen::detail

#endif
