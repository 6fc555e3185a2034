#ifndef PDAGEN_DETAIL_SEARCH_HPP
#define PDAGEN_DETAIL_SEARCH_HPP

#include "../parse/guesses.hpp"
#include "../parse/tape.hpp"
#include "choice_log.hpp"

namespace pdagen::detail {

/// Where the pushdown automaton stands. Its item is `none` between entering a frame and expanding its rule.
struct SearchState {
  Index item = 0, frame = none, position = 0, path = none;
};

/// One call of a rule. Through `caller`, frames make up the automaton's stack.
struct SearchFrame {
  Index rule, start, path;
  Index caller, return_item;
  Index first_end, last_end;
};

/// What a search tells of its course. This one wants none of it, and lets the search look as far ahead as it can.
struct NoWatcher {
  static constexpr bool watches = false;
  /// A number by which `backtrack` will name a choice that is made now.
  static std::size_t name_choice() { return 0; }
  static void expand(const SearchState& /*state*/, const Buffer<SearchFrame>& /*frames*/, Index /*production*/) {}
  static void match(const SearchState& /*state*/, const Buffer<SearchFrame>& /*frames*/) {}
  static void backtrack(const SearchState& /*state*/, const Buffer<SearchFrame>& /*frames*/, bool /*tried_before*/,
                        std::size_t /*choice*/) {}
  static void finish(const SearchState& /*state*/, const Buffer<SearchFrame>& /*frames*/, bool /*tried_before*/,
                     bool /*accepted*/) {}
};

/// Note: the search.
///
/// This is the pushdown automaton with complete backtracking. It tries alternatives in order of preference, and a
/// failure may reopen a rule that has already matched, so the first parse that it finds is the preferred one.
///
/// Its stack is a chain of frames, one for each call of a rule; a call at the end of a production reuses the frame.
/// Two memories make it cubic at worst: where each frame can end, and which states (item, frame, position) have been
/// tried. Neither is of use until the search backtracks over what they describe. So it only lists that on its way
/// forward, and enters the list in hash tables on its way back. A frame with no choice in it needs neither.
template <class Watcher = NoWatcher> class Search {
public:
  Search(const Tables& tables, Tape& tape, Budget& budget, Watcher watcher = {}, bool memo = true)
      : tables_(tables), tape_(tape), budget_(budget), watcher_(std::move(watcher)), memo_(memo), frames_(budget),
        ends_(budget), choices_(budget), log_(budget), open_states_(budget), open_frames_(budget), tried_(budget),
        known_frames_(budget) {}

  /// Whether the tape is a sentence.
  bool run() { return run(none, 0, Options::unlimited, Options::unlimited); }

  /// Whether a rule, or with `none` the whole input, can go on from a position to its end or past the offset `goal`.
  /// It also fails once `steps()` has come to `last_step`.
  bool run(Index rule, Index position, std::size_t goal, std::size_t last_step) {
    start_at(position);
    tape_.share_forks(true);
    bool found = false;
    for (bool alive = rule == none || call(rule, true); alive && steps_ < last_step;) {
      state_.item = tables_.past_markers(state_.item);
      const Index symbol = tables_.code[state_.item];
      found = (symbol == tables_.end_token() && token() == symbol) || (symbol == tables_.stop && state_.frame == 0) ||
              tape_.slot(state_.position).begin > goal;
      alive = !found && (step(symbol) || backtrack());
    }
    tape_.share_forks(false);
    watcher_.finish(state_, frames_, tried_before_, found);
    return found;
  }

  /// Of all runs.
  std::size_t steps() const { return steps_; }

  /// After `run` has found a way, adds the productions that it took where a pass guesses.
  void add_to(Script& script, Index first_guess) const {
    for (Buffer<Index> productions = log_.backwards(none, state_.path); !productions.empty();)
      script.push({first_guess++, productions.pop()});
  }

private:
  using State = SearchState;
  using Frame = SearchFrame;
  struct End {
    Index position, path, next;
  };
  /// A way that is left to try: more candidates of a decision, or more ends of a recalled frame.
  struct Choice {
    State state;               ///< For a recall, at the call.
    Index next, last;          ///< In `candidates`; for a recall, an End and `none`.
    Index recalled;            ///< A frame, or `none`.
    Index open_states, frames; ///< How many there were.
    std::size_t name, path_steps;
  };

  Index token() const { return tape_[state_.position]; }
  bool is_shared(Index frame) const { return frame < shared_frames_; }

  void start_at(Index position) {
    frames_.clear(), ends_.clear(), choices_.clear(), log_.clear();
    open_states_.clear(), open_frames_.clear(), tried_.clear(), known_frames_.clear();
    shared_frames_ = remembered_positions_ = furthest_ = 0;
    state_ = {0, frames_.push({none, position, none, none, none, none, none}), position, none};
    note_position();
  }

  void note_position() {
    tape_.reach(state_.position);
    if (state_.position < furthest_) return;
    furthest_ = state_.position;
    budget_.reach_offset(tape_.slot(furthest_).begin);
  }

  /// A watcher counts the steps that it shows.
  void count_step() {
    ++steps_, ++path_steps_;
    if constexpr (!Watcher::watches) budget_.step();
  }

  bool step(Index symbol) {
    count_step();
    if (symbol == tables_.stop) return leave();
    if (symbol >= tables_.first_guard) {
      const Index after = tape_.after_guard(symbol, state_.position);
      if (after == none) return false;
      state_.position = after;
    } else if (symbol >= tables_.first_rule) {
      // A watcher is shown a tape that is already cut.
      if (!Watcher::watches || !tables_.is_cut(symbol))
        return call(symbol, tables_.code[tables_.past_markers(state_.item + 1)] == tables_.stop);
    } else {
      if (symbol != token()) return false;
      watcher_.match(state_, frames_);
      ++state_.position;
    }
    note_position();
    ++state_.item;
    return true;
  }

  bool call(Index rule, bool is_last) {
    Index prediction = tables_.predict(rule, token());
    if constexpr (!Watcher::watches) prediction = tape_.look_further(prediction, state_.position);
    if (prediction == none) return false;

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
    const Decision& decision = tables_.decision(prediction);
    return resume(choice_here(decision.first_candidate, decision.first_candidate + decision.candidates, none));
  }

  void enter(Index rule) {
    const Index frame = frames_.push({rule, state_.position, state_.path, state_.frame, state_.item + 1, none, none});
    if (memo_) open_frames_.push(frame);
    state_.frame = frame;
    state_.item = none;
  }

  bool choose(Index production) {
    state_.path = log_.choose(state_.path, production);
    return expand(production);
  }

  bool expand(Index production) {
    watcher_.expand(state_, frames_, production);
    state_.item = tables_.productions[production];
    return true;
  }

  bool leave() {
    const Index done = state_.frame;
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
    while (!open_frames_.empty() && open_frames_.back() >= frame) open_frames_.pop();
  }

  bool may_remember(Index position) const { return position < remembered_positions_; }
  Index known_frame(Index rule) const {
    return may_remember(state_.position) ? known_frames_.find({rule, state_.position, 0}) : none;
  }
  bool was_tried(Key state) const { return may_remember(state.c) && tried_.find(state) != none; }

  bool is_new(Index item, Index frame, Index position) {
    if (!memo_ || !is_shared(frame)) return true;
    tried_before_ = was_tried({item, frame, position});
    if (!tried_before_ && !choices_.empty()) open_states_.push({item, frame, position});
    return !tried_before_;
  }

  Choice choice_here(Index next, Index last, Index recalled) {
    return {state_, next, last, recalled, open_states_.size(), frames_.size(), 0, path_steps_};
  }

  bool skip_tried_ends(Choice& recall) {
    for (; recall.next != none; recall.next = ends_[recall.next].next) {
      count_step();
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
    choice.name = watcher_.name_choice();
    if (choice.next != choice.last) {
      choices_.push(choice);
      shared_frames_ = frames_.size();
    }
    if (choice.recalled == none) return choose(tables_.candidates[way]);

    const Index from = frames_[choice.recalled].path;
    if constexpr (Watcher::watches) watcher_.recall(state_, frames_, log_.backwards(from, ends_[way].path));
    state_ = {state_.item + 1, state_.frame, ends_[way].position, log_.splice(state_.path, from, ends_[way].path)};
    return is_new(state_.item, state_.frame, state_.position);
  }

  bool backtrack() {
    while (!choices_.empty()) {
      Choice choice = choices_.pop();
      remember_since(choice);
      if (choice.recalled != none && !skip_tried_ends(choice)) continue;
      watcher_.backtrack(state_, frames_, tried_before_, choice.name);
      if (tape_.meter() != nullptr && choice.recalled == none) charge(choice);
      if (resume(choice)) return true;
    }
    return false;
  }

  void charge(const Choice& choice) {
    const std::size_t wasted = std::exchange(path_steps_, choice.path_steps) - choice.path_steps;
    tape_.meter()->took_back(tables_.candidates[choice.next], tape_.slot(choice.state.position).begin, wasted);
  }

  /// Everything that began after a choice has been searched to the end by the time that it is taken up again.
  void remember_since(const Choice& choice) {
    if (!memo_) frames_.truncate(choice.frames);
    shared_frames_ = frames_.size();
    remembered_positions_ = furthest_ + 1;
    while (open_states_.size() > choice.open_states) tried_.insert(open_states_.pop());
    while (!open_frames_.empty() && open_frames_.back() >= choice.frames) {
      const Index frame = open_frames_.pop();
      known_frames_.insert({frames_[frame].rule, frames_[frame].start, 0}, frame);
    }
  }

  const Tables& tables_;
  Tape& tape_;
  Budget& budget_;
  Watcher watcher_;
  bool memo_;

  State state_;
  Buffer<Frame> frames_;
  Buffer<End> ends_;
  Buffer<Choice> choices_;
  ChoiceLog log_;
  Index shared_frames_ = 0; // Frames from here on hold no choice, so only the present path knows them.
  Index furthest_ = 0;
  std::size_t steps_ = 0, path_steps_ = 0; // The latter lack those that a choice was charged with.

  // Not yet searched to the end, and so not yet remembered.
  Buffer<Key> open_states_;
  Buffer<Index> open_frames_;
  KeyTable tried_, known_frames_;
  Index remembered_positions_ = 0;
  bool tried_before_ = false; // Why the last step failed, if not by the tape.
};

} // namespace pdagen::detail

#endif
