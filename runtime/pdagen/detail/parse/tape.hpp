#ifndef PDAGEN_DETAIL_TAPE_HPP
#define PDAGEN_DETAIL_TAPE_HPP

#include "../key_table.hpp"
#include "../lex/token_feed.hpp"
#include "tables.hpp"

namespace pdagen::detail {

/// Is told what the decisions of a parse cost. A decision is named by one of its rule's productions.
class Meter {
public:
  virtual void looked_ahead(Index production, Index offset, Index tokens) = 0;
  virtual void took_back(Index production, Index offset, std::size_t steps) = 0;

protected:
  ~Meter() = default;
};

/// Note: the tape.
///
/// A parser that looks far ahead, guesses often or has layers in its lexer reads its tokens from a tape, so that none
/// is cut twice. The tape is cut in batches as it is wanted, and forgets what lies far behind the pass.
///
/// It consists of runs, in which reading a token moves on by one. A run ends with the end of input, with bad text, or
/// with a soft token, which is a fork. Nothing reads a fork, since a cut rule comes first: see "Note: cuts". That jumps
/// to a run that begins with the same token, or to one that begins with what the token gives way to. In a search, runs
/// that come to the same fork share all that follows.
class Tape {
public:
  static constexpr Index longest_history = 1 << 15;

  Tape(const Tables& tables, const TokenSource& source, OpenFeed open, Budget& budget, Meter* meter = nullptr)
      : tables_(tables), budget_(budget), meter_(meter), has_gaps_(source.scanner_tables.skip_bits != 0),
        slots_(budget), gaps_(budget), forks_(budget), open_brackets_(budget), long_scan_(budget), scans_(budget),
        numbers_(budget), feed_(open(source)) {}

  Meter* meter() const { return meter_; }
  /// The first position that it still has, and the first that it has not yet.
  Index begin() const { return base_; }
  Index end() const { return base_ + slots_.size(); }
  /// Valid until the tape grows.
  const Slot& slot(Index position) const { return slots_[position - base_]; }
  Index operator[](Index position) const { return slot(position).token; }
  /// To be called before reading the first position, or one that follows a token.
  PDAGEN_INLINE void reach(Index position) {
    if (PDAGEN_UNLIKELY(position == end())) cut_more();
  }

  /// Refines a prediction, as far as lookahead can, by the tokens after a position.
  PDAGEN_INLINE Index look_further(Index prediction, Index position) {
    if (!tables_.looks_further(prediction)) return prediction;
    Index at = (*this)[position] == tables_.end_token() ? position - 1 : position;
    do prediction = look_once(prediction, at);
    while (tables_.looks_further(prediction) && PDAGEN_LIKELY(at - position < stride));
    if (PDAGEN_UNLIKELY(tables_.looks_further(prediction))) prediction = look_far(prediction, at);
    if (PDAGEN_UNLIKELY(meter_ != nullptr))
      meter_->looked_ahead(tables_.preferred(prediction), slot(position).begin, at - position);
    return prediction;
  }

  /// The same for as long as that takes only the next few slots before `end`, which is the usual case. It moves `at`
  /// on.
  PDAGEN_INLINE Index look_near(Index prediction, const Slot*& at, const Slot* end) const {
    if (PDAGEN_UNLIKELY(meter_ != nullptr || at->token == tables_.end_token())) return prediction;
    const Index productions = tables_.productions.size;
    const Decision* const decisions = tables_.decisions.data;
    const Slice<Cell> cells = tables_.cells;
    for (const Slot* const last = end - at > stride ? at + stride : end - 1; at != last;) {
      const Decision& decision = decisions[prediction - productions];
      if (decision.skips || decision.further.otherwise == none) break;
      prediction = decision.further.at(cells, (++at)->token);
      if (prediction < productions) break;
    }
    return prediction;
  }

  /// Where the automaton stands after a guard, or `none` if that fails.
  PDAGEN_INLINE Index after_guard(Index guard, Index position) {
    return tables_.may_stop(guard, (*this)[position]) ? after_doubtful_guard(guard, position) : position;
  }

  /// Only a search can come to a fork in two ways.
  void share_forks(bool shares) { shares_forks_ = shares; }

  /// How many tokens behind the pass it keeps.
  Index history() const;
  /// Frees the memory of what lies further behind.
  void forget_before(Index position);
  /// Forgets everything, and makes the token at that offset position 0. Its lexer must reread.
  void start_over(Index offset);

private:
  static constexpr Index first_batch = 16, largest_batch = 256, least_window = 4 * largest_batch;
  static constexpr Index stride = 32;
  static constexpr Index not_cut = none - 1;

  struct Fork {
    Index position;
    Index same_as;         ///< The first that has this place and lexer state.
    Index kept, given_way; ///< Where those runs begin.
  };

  Fork& fork(Index number) { return forks_[number - first_fork_]; }

  PDAGEN_INLINE Index look_once(Index prediction, Index& at) {
    const Decision& decision = tables_.decision(prediction);
    reach(++at);
    if (decision.skips) at = closer_from(at);
    return decision.further.at(tables_.cells, (*this)[at]);
  }

  void cut_more();
  Index look_far(Index prediction, Index& at);
  Index closer_from(Index position);
  Index after_doubtful_guard(Index guard, Index position);
  Index start_run(Index number, bool gives_way);
  Index add_fork();

  const Tables& tables_;
  Budget& budget_;
  Meter* meter_;
  bool has_gaps_, shares_forks_ = false;
  bool run_goes_on_ = true;
  Index base_ = 0, first_fork_ = 1, batch_ = first_batch;
  Buffer<Slot> slots_;
  Buffer<Gap> gaps_; // Empty, or one for each slot.
  Buffer<Fork> forks_;
  Buffer<Index> open_brackets_;
  Buffer<Key> long_scan_;
  KeyTable scans_, numbers_;
  Index next_number_ = 0;
  std::unique_ptr<TokenFeed> feed_;
};

/// What a pass reads a tape by, in place of a lexer. It knows its own place, so its cursors only carry the token.
class TapeHead {
public:
  struct Next {
    Index token = none;
    explicit operator bool() const { return token != none; }
  };

  explicit TapeHead(Tape& tape) : tape_(tape) {}

  Next start() {
    at_ = nullptr;
    return go_on(0);
  }
  const Slot& slot() const { return *at_; }
  PDAGEN_INLINE Next advance() { return PDAGEN_UNLIKELY(++at_ == end_) ? go_on(position()) : Next{at_->token}; }

  Index position() const { return end_position_ - static_cast<Index>(end_ - at_); }
  PDAGEN_INLINE Next go_to(Index position) {
    end_position_ = tape_.end();
    at_ = &tape_.slot(position);
    end_ = at_ + (end_position_ - position);
    return {at_->token};
  }

  void set_alarm(Index position) { alarm_ = position; }
  bool is_past_alarm(Next /*next*/) const { return position() >= alarm_; }

  /// Gives what `use(tape, position)` does. That may move the tape's memory, even if it is stopped.
  template <class Use> PDAGEN_INLINE auto ask(Use use) {
    const Index here = position();
    note_offset();
    const auto answer = use(tape_, here);
    go_to(here);
    return answer;
  }
  PDAGEN_INLINE Index look_further(const Tables& tables, Index prediction) {
    const Slot* at = at_;
    prediction = tape_.look_near(prediction, at, end_);
    return tables.looks_further(prediction) ? look_on(prediction, static_cast<Index>(at - at_)) : prediction;
  }
  /// Also after a stop.
  Index last_offset() const { return at_ != nullptr ? at_->begin : offset_; }

private:
  void note_offset() {
    offset_ = at_->begin;
    at_ = nullptr;
  }

  PDAGEN_NOINLINE Index look_on(Index prediction, Index read) {
    return ask([&](Tape& tape, Index here) { return tape.look_further(prediction, here + read); });
  }

  PDAGEN_NOINLINE Next go_on(Index position) {
    if (at_ != nullptr) offset_ = at_[-1].end;
    at_ = nullptr;
    tape_.forget_before(position);
    tape_.reach(position);
    return go_to(position);
  }

  Tape& tape_;
  const Slot *at_ = nullptr, *end_ = nullptr;
  Index end_position_ = 0, offset_ = 0, alarm_ = 0;
};

} // namespace pdagen::detail

#ifndef PDAGEN_SEPARATE_RUNTIME
#include "tape_impl.hpp"
#endif

#endif
