#ifndef PDAGEN_DETAIL_RETRY_HPP
#define PDAGEN_DETAIL_RETRY_HPP

#include "search.hpp"

namespace pdagen::detail {

/// The searches of "Note: wrong guesses". They give up where that would cost more than a few clean parses, since by
/// then the input more likely has an error.
class Retries final : public Guesses {
public:
  /// If the pass `rereads` the text, it does not use the tape, and each search starts that over.
  Retries(const Tables& tables, Tape& tape, Script& script, Budget& budget, bool rereads = false)
      : Guesses(script, budget, rereads ? Tape::longest_history : tape.history()), tables_(tables), tape_(tape),
        search_(tables, tape, budget), rereads_(rereads) {
    if (!rereads) drop_densely_up_to(0); // Only grammars whose guesses are seldom wrong reread.
  }

  /// For where the frontier can do as well as the pass.
  void give_up_early() { steps_in_all_ = 2; }

  const Anchor* retry(Index first, Index position) override {
    if (!unwinding_) begin_unwinding(position);
    while (anchors_.size() > first) {
      const Anchor& anchor = anchors_.back();
      anchors_.pop();
      if (is_out_of_reach(anchor, position)) given_up_ = true;
      if (given_up_ || !(anchor.is_sparse ? anchor.guesses < searched_guesses_ : writes_script(anchor, position)))
        continue;
      drop_densely_up_to(anchor.position); // On a tape with forks it may have the higher number.
      count_ = anchor.guesses;
      Index correction = script_.size();
      while (correction != 0 && script_[correction - 1].guess >= count_) --correction;
      follow_from(correction);
      unwinding_ = false;
      return &anchor;
    }
    return nullptr;
  }

private:
  static constexpr std::size_t spare_steps = 30'000, steps_a_failure = 3; // For each token so far.
  static constexpr Index typical_token_size = 4;                          // For a pass whose positions are offsets.
  static constexpr Index changes_a_failure = 4, most_tokens_read_again = 256;

  Index offset_of(Index position) const { return rereads_ ? position : tape_.slot(position).begin; }
  Index tokens_between(Index from, Index to) const { return (to - from) / (rereads_ ? typical_token_size : 1); }
  bool is_out_of_reach(const Anchor& anchor, Index position) const {
    return rereads_ ? tokens_between(anchor.position, position) > Tape::longest_history
                    : anchor.position < tape_.begin();
  }

  void begin_unwinding(Index position) {
    unwinding_ = true;
    drop_densely_up_to(position);
    if (offset_of(position) > failure_) {
      failure_ = offset_of(position);
      changes_left_ = changes_a_failure;
      searched_length_ = 0;
    }
    change_ = changes_left_ != 0 ? next_change() : Correction{none, none};
    searched_guesses_ = count_;
    const Index tokens = tokens_between(0, position);
    const std::size_t in_all = 4 * spare_steps + steps_in_all_ * tokens;
    last_step_ = (std::min)(search_.steps() + spare_steps + steps_a_failure * tokens, in_all);
  }

  /// The next candidate of the last guess that has one, if that is a recent guess.
  Correction next_change() const {
    Index corrections = script_.size();
    for (Index guess = count_; guess-- != 0 && recent_[guess % recent_guesses].number == guess;) {
      const Decision& decision = tables_.decision(recent_[guess % recent_guesses].prediction);
      const Index* taken = tables_.candidates.data + decision.first_candidate;
      const Index* const last = taken + decision.candidates - 1;
      if (corrections != 0 && script_[corrections - 1].guess == guess)
        taken = std::find(taken, last, script_[--corrections].production);
      if (taken != last) return {guess, taken[1]};
    }
    return {none, none};
  }

  void forget_script_from(Index guess) {
    while (!script_.empty() && script_.back().guess >= guess) script_.pop();
  }

  bool writes_script(const Anchor& anchor, Index position) {
    if (change_.guess == none || tokens_between(anchor.position, position) > most_tokens_read_again)
      return is_promising(anchor) && finds_way(anchor);
    if (anchor.guesses > change_.guess) return false;
    --changes_left_;
    forget_script_from(change_.guess);
    script_.push(change_);
    if (Meter* meter = tape_.meter())
      meter->took_back(change_.production, offset_of(position), tokens_between(anchor.position, position));
    return true;
  }

  Index length_from(const Anchor& anchor) const { return failure_ - (std::min)(failure_, offset_of(anchor.position)); }
  bool is_promising(const Anchor& anchor) const {
    return anchor.guesses < searched_guesses_ && (anchor.rule == none || length_from(anchor) / 2 >= searched_length_);
  }

  bool finds_way(const Anchor& anchor) {
    change_.guess = none;
    changes_left_ = 0;
    searched_length_ = length_from(anchor);
    searched_guesses_ = anchor.guesses;
    // Going half as far again keeps many failures after one anchor from taking quadratic time.
    const std::size_t goal = std::size_t{failure_} + searched_length_ / 2;
    if (rereads_) tape_.start_over(anchor.position);
    if (!search_.run(anchor.rule, rereads_ ? 0 : anchor.position, goal, last_step_)) {
      given_up_ = search_.steps() >= last_step_;
      return false;
    }
    forget_script_from(anchor.guesses);
    search_.add_to(script_, anchor.guesses);
    return true;
  }

  const Tables& tables_;
  Tape& tape_;
  Search<> search_;
  bool rereads_, unwinding_ = false, given_up_ = false;
  Index failure_ = 0; // The furthest offset.
  Correction change_{};
  Index changes_left_ = 0;
  Index searched_length_ = 0, searched_guesses_ = 0; // At the last anchor that was tried for this failure.
  std::size_t last_step_ = 0, steps_in_all_ = 100;   // The latter for each token so far.
};

} // namespace pdagen::detail

#endif
