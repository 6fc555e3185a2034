#ifndef PDAGEN_DETAIL_GUESSES_HPP
#define PDAGEN_DETAIL_GUESSES_HPP

#include "../buffer.hpp"

#include <algorithm>

namespace pdagen::detail {

/// What a search has found for the guess with this number.
struct Correction {
  Index guess, production;
};
using Script = Buffer<Correction>;

/// How far a sink had come. What the numbers mean is its own business.
struct SinkMark {
  Index first, second, third;
};

/// A call of a rule to which the pass can go back.
struct Anchor {
  Index rule; ///< `none` for the whole input.
  Index position, guesses;
  SinkMark sink;
  bool is_sparse;
};

/// Note: wrong guesses.
///
/// Where lookahead leaves several candidates, a pass guesses the preferred one, as a search would at first. It also
/// drops anchors at the rounds of lists. When it fails, it unwinds to an anchor and goes on from there by a script.
///
/// The longer the guesses have been right, the more rounds go without an anchor. From such a sparse one the pass first
/// reads the same way again, to drop one at each round.
///
/// Most often one of the last guesses was wrong. So a few times, the script just gives the last guess that has another
/// candidate that one. After that a search starts from the anchor, and ends when it is well past the failure or out of
/// the list. If there is no such way, an anchor at least twice as far back is tried, and so on.
///
/// Each way that is passed over has failed where it was tried, and could not have led to a parse. So the pass still
/// finds the preferred parse.
class Guesses {
public:
  /// `reach` is how far the pass can go back.
  Guesses(Script& script, Budget& budget, Index reach = 0)
      : script_(script), anchors_(budget), widest_spacing_(reach / 8) {
    follow_from(0);
  }
  Guesses(const Guesses&) = delete;
  Guesses& operator=(const Guesses&) = delete;
  virtual ~Guesses() = default;

  PDAGEN_INLINE Index next(Index prediction, Index preferred) {
    recent_[count_ % recent_guesses] = {count_, prediction};
    if (PDAGEN_LIKELY(count_++ != next_corrected_)) return preferred;
    const Index production = script_[followed_].production;
    follow_from(followed_ + 1);
    return production;
  }

  /// A list calls this `first` when it begins, and owns the anchors from there on.
  Index anchors() const { return anchors_.size(); }
  /// Tells from which position on the next one is due.
  PDAGEN_INLINE Index drop_anchor(Index first, Index rule, Index position, SinkMark sink) {
    anchors_.reserve_uncounted(2 * most_anchors_a_list);
    if (PDAGEN_UNLIKELY(anchors_.size() - first == most_anchors_a_list)) thin_out(first);
    const Index calm = dense_end_ == none ? none : position - (std::min)(position, dense_end_);
    const Index spacing = (std::min)({calm / 32, widest_spacing_, none - position});
    anchors_.push({rule, position, count_, sink, spacing >= least_spacing});
    return anchors_.back().is_sparse ? position + spacing : 0;
  }
  Index rule_of(Index first) const { return anchors_[first].rule; }
  void end_list(Index first) { anchors_.truncate(first); }

  /// After a failure at this position: the list's anchor from which to go on, or null, which ends the list.
  virtual const Anchor* retry(Index /*first*/, Index /*position*/) { return nullptr; }

protected:
  void follow_from(Index correction) {
    followed_ = correction;
    next_corrected_ = correction < script_.size() ? script_[correction].guess : none;
  }

  void drop_densely_up_to(Index position) {
    if (dense_end_ == none || dense_end_ < position) dense_end_ = position;
  }

  Script& script_;
  Buffer<Anchor> anchors_;
  Index count_ = 0;

  struct Guess {
    Index number, prediction;
  };
  static constexpr Index recent_guesses = 8;
  Guess recent_[recent_guesses] = {};

private:
  static constexpr Index most_anchors_a_list = 64, least_spacing = 32;

  /// Keeps the first and the later half.
  PDAGEN_NOINLINE void thin_out(Index first) {
    constexpr Index half = most_anchors_a_list / 2;
    for (Index i = 1; i != half; ++i) anchors_[first + i] = anchors_[first + half + i];
    anchors_.truncate(first + half);
  }

  Index widest_spacing_, followed_ = 0, next_corrected_ = none;
  Index dense_end_ = none; // Until the first failure.
};

} // namespace pdagen::detail

#endif
