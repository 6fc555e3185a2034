#ifndef PDAGEN_DETAIL_TRIAL_STATES_HPP
#define PDAGEN_DETAIL_TRIAL_STATES_HPP

#include "../lex/token_reader.hpp"
#include "frontier.hpp"

namespace pdagen::detail {

/// Where the trials of edits for one error have been. Hundreds of edits may fit, as where any keyword can be a name,
/// but they soon come to the same stacks at the same place, and only the first of them needs to read on.
class TrialStates {
public:
  TrialStates(const TokenSource& source, Budget& budget) : tape_(source.tape), numbers_(budget) {}

  /// Whether a trial that has passed so many tokens should look. It does so less and less often.
  static bool is_due(Index passed) { return passed > 1 && (passed & (passed - 1)) == 0; }

  /// Notes the state, and tells whether no trial has been in it.
  PDAGEN_NOINLINE bool is_new(const Frontier::Trial& trial, Frontier::Stacks stacks, TokenReader& reader,
                              Index passed) {
    const Index known = count_;
    Index state = none;
    const auto add = [&](Index part) {
      const Key key{state, part, 0};
      state = numbers_.insert(key, count_) ? count_++ : numbers_.find(key);
    };
    add(passed);
    if (tape_ != nullptr)
      add(static_cast<Index>(reader.place().on_tape - tape_));
    else
      for (const Index part : reader.identity()) add(part);
    trial.spell(stacks, add);
    return count_ != known;
  }

  void clear() {
    numbers_.clear();
    count_ = 0;
  }

private:
  const Piece* tape_;
  KeyTable numbers_; // Of each beginning of a state, by the one that is a part shorter and that part.
  Index count_ = 0;
};

} // namespace pdagen::detail

#endif
