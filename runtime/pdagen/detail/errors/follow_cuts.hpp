#ifndef PDAGEN_DETAIL_FOLLOW_CUTS_HPP
#define PDAGEN_DETAIL_FOLLOW_CUTS_HPP

#include "trail.hpp"

#include <vector>

namespace pdagen::detail {

/// Runs a recogniser that advances a set of stacks by a token over every way to cut the input. Cuts that meet again
/// are merged. `Machine` has these members:
///
///     using Stacks = ...;
///     Stacks start();  Stacks no_stacks();
///     bool advance(const Stacks& before, Index token, Index skips, Stacks& after);     false if none is left
///     void merge(Stacks& into, const Stacks& more);
///     void collect_garbage(Stacks* kept, std::size_t count);
template <class Machine> class CutFollower {
public:
  using Stacks = typename Machine::Stacks;

  CutFollower(Machine& machine, TokenReader& reader, Budget& budget, Slice<Index> partners = {})
      : machine_(machine), reader_(reader), budget_(budget), accepted_(machine.no_stacks()), trails_(partners, budget) {
  }

  /// Whether some cut is a sentence.
  bool run() {
    return run([&] { reader_.next(); });
  }
  /// The same, where `read_on` moves the reader past each token that is taken.
  bool run(FunctionRef<void()> read_on) {
    stacks_.push_back(machine_.start());
    Stacks after = machine_.no_stacks();
    do {
      const Piece piece = reader_.piece();
      budget_.reach_offset(piece.begin);
      if (!stuck_.empty() && stuck_pieces_.back().begin < piece.begin) stuck_.clear(), stuck_pieces_.clear();
      if (reader_.at_soft()) branch_off();
      if (!machine_.advance(stacks_.back(), piece.token, piece.skips, after)) {
        stuck_.push_back(take_present());
        stuck_pieces_.push_back(piece);
        stuck_place_ = reader_.place();
        stuck_trail_ = trail_;
      } else if (reader_.at_end()) {
        machine_.merge(accepted_, after);
        take_present();
      } else {
        std::swap(stacks_.back(), after);
        trail_ = trails_.after(trail_, piece);
        if (stuck_.empty() && waiting_.empty()) trails_.keep_only(trail_);
        read_on();
        if (stuck_.empty() && accepted_.empty()) machine_.collect_garbage(stacks_.data(), stacks_.size());
        if (!waiting_.empty()) set_aside(take_present());
      }
    } while (stacks_.size() > waiting_.size() || resume_earliest());
    return !accepted_.empty();
  }

  // While `read_on` runs: the stacks after that token, and whether `test(stacks, next piece)` holds for another cut.
  const Stacks& present() const { return stacks_.back(); }
  template <class Test> bool any_waiting(Test test) const {
    for (std::size_t i = 0; i < waiting_.size(); ++i)
      if (test(stacks_[i], waiting_[i].place.piece)) return true;
    return false;
  }

  /// What the end of input has left of all cuts.
  const Stacks& accepted() const { return accepted_; }

  /// After `run` has failed: the token at the furthest place that a cut has reached, and whether another could be
  /// there.
  Mishap mishap() {
    reader_.go_to(stuck_place_);
    return trails_.mishap(stuck_trail_, reader_, [&](Index token) { return could_take(token); });
  }
  bool could_take(Index token) {
    Stacks after = machine_.no_stacks();
    for (std::size_t i = 0; i < stuck_.size(); ++i)
      if (machine_.advance(stuck_[i], token, stuck_pieces_[i].skips, after)) return true;
    return false;
  }

private:
  Stacks take_present() {
    Stacks present = std::move(stacks_.back());
    stacks_.pop_back();
    return present;
  }

  void branch_off() {
    const TokenReader::Place here = reader_.place();
    Stacks present = take_present(), copy = machine_.no_stacks();
    machine_.merge(copy, present);
    if (reader_.give_way()) set_aside(std::move(copy));
    stacks_.push_back(std::move(present));
    reader_.go_to(here);
  }

  /// Leaves the stacks to wait at the reader's place.
  void set_aside(Stacks stacks) {
    const TokenReader::Identity identity = reader_.identity();
    for (std::size_t i = 0; i < waiting_.size(); ++i, budget_.step())
      if (waiting_[i].identity == identity) return machine_.merge(stacks_[i], stacks);
    waiting_.push_back({reader_.place(), identity, trail_});
    stacks_.push_back(std::move(stacks));
  }

  bool resume_earliest() {
    if (waiting_.empty()) return false;
    std::size_t earliest = 0;
    for (std::size_t i = 1; i < waiting_.size(); ++i)
      if (waiting_[i].identity < waiting_[earliest].identity) earliest = i;
    reader_.go_to(waiting_[earliest].place);
    trail_ = waiting_[earliest].trail;
    waiting_[earliest] = waiting_.back();
    waiting_.pop_back();
    std::swap(stacks_[earliest], stacks_.back());
    return true;
  }

  struct Waiting {
    TokenReader::Place place;
    TokenReader::Identity identity;
    Trail trail; ///< Of the first cut that came here.
  };

  Machine& machine_;
  TokenReader& reader_;
  Budget& budget_;
  std::vector<Waiting> waiting_;
  std::vector<Stacks> stacks_; // Of each that waits, and then those at the reader's place.
  std::vector<Stacks> stuck_;
  std::vector<Piece> stuck_pieces_;
  Stacks accepted_;
  Trails trails_;
  Trail trail_, stuck_trail_;
  TokenReader::Place stuck_place_{};
};

} // namespace pdagen::detail

#endif
