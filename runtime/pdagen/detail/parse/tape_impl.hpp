#ifndef PDAGEN_DETAIL_TAPE_IMPL_HPP
#define PDAGEN_DETAIL_TAPE_IMPL_HPP

#include "../once.hpp"
#include "tape.hpp"

namespace pdagen::detail {

PDAGEN_ONCE void Tape::cut_more() {
  slots_.reserve_uncounted(least_window);
  if (has_gaps_) gaps_.reserve_uncounted(least_window);
  const Index size = slots_.size();
  if (end() >= not_cut - batch_) budget_.stop("the input needs more than four billion records");
  slots_.reserve(std::size_t{size} + batch_);
  if (has_gaps_) gaps_.reserve(std::size_t{size} + batch_);
  const Index count = feed_->cut(slots_.end(), has_gaps_ ? gaps_.end() : nullptr, batch_);
  slots_.truncate(size + count);
  if (has_gaps_) gaps_.truncate(size + count);
  if (batch_ < largest_batch) batch_ *= 2;
  run_goes_on_ = slots_.back().token < tables_.end_token() && slots_.back().link == 0;
  if (slots_.back().link != 0) slots_.back().link = add_fork();
}

/// A tight limit on memory shortens it, at the price of more searches of the whole input.
PDAGEN_ONCE Index Tape::history() const {
  const std::size_t affordable = slots_.size() / 4 + budget_.memory_left() / (16 * sizeof(Slot));
  return !tables_.needs_search ? 0 : affordable < longest_history ? static_cast<Index>(affordable) : longest_history;
}

PDAGEN_ONCE void Tape::forget_before(Index position) {
  const Index history = this->history();
  if (position - base_ < 2 * history + largest_batch) return;
  Index first = position - history, forks = forks_.size();
  for (; forks != 0 && forks_[forks - 1].position >= first; --forks)
    if (const Index shared = fork(forks_[forks - 1].same_as).position; shared < first) first = shared;
  const Index count = first - base_;
  if (count < slots_.size() / 4) return; // Moving the rest again and again would take quadratic time.
  slots_.drop_front(count);
  if (has_gaps_) gaps_.drop_front(count);
  forks_.drop_front(forks);
  feed_->forget_first_forks(forks);
  base_ = first;
  first_fork_ += forks;
  scans_.clear();
  numbers_.clear();
}

PDAGEN_ONCE void Tape::start_over(Index offset) {
  feed_->go_to(offset);
  slots_.clear();
  scans_.clear();
  batch_ = first_batch;
}

/// Each decision in a long list may look to its end. So scans note their results on the way, and later ones join them.
PDAGEN_ONCE Index Tape::look_far(Index prediction, Index& at) {
  long_scan_.clear();
  while (tables_.looks_further(prediction)) {
    const Index before = at;
    prediction = look_once(prediction, at);
    if (at / stride == before / stride) continue;
    if (const Index known = scans_.find({prediction, at, 0}); known != none)
      prediction = known;
    else
      long_scan_.push({prediction, at, 0});
  }
  for (const Key& key : long_scan_) scans_.insert(key, prediction);
  return prediction;
}

/// The first closer from there on that has no opener, or else the end of the run.
PDAGEN_ONCE Index Tape::closer_from(Index position) {
  const auto past_known = [&](Index from) {
    reach(from);
    return tables_.nesting[(*this)[from]] != Nesting::stops && slot(from).link != 0 ? slot(from).link : from;
  };
  const auto note = [&](Index from, Index found) {
    if (from != found) slots_[from - base_].link = found;
  };
  for (Index from = position, at = past_known(from);;) {
    const Byte nesting = tables_.nesting[(*this)[at]];
    if (nesting == Nesting::opens) {
      open_brackets_.push(from);
      at = past_known(from = at + 1);
      continue;
    }
    if (nesting != Nesting::plain) {
      note(from, at);
      while (nesting == Nesting::stops && !open_brackets_.empty()) note(open_brackets_.pop(), at);
      if (open_brackets_.empty()) return at;
      from = open_brackets_.pop();
    }
    reach(++at);
  }
}

PDAGEN_ONCE Index Tape::after_doubtful_guard(Index guard, Index position) {
  const Slot here = slot(position);
  const GuardKind kind = tables_.guard(guard).kind;
  if (kind != GuardKind::keep && kind != GuardKind::give_way) {
    const bool asks = has_gaps_ && kind != GuardKind::tokens;
    return tables_.stops(guard, here.token, asks ? feed_->skips(gaps_[position - base_], here.begin) : 0) ? none
                                                                                                          : position;
  }
  if (here.link == 0) return kind == GuardKind::keep ? position : none;
  const Index number = fork(here.link).same_as;
  const auto run = kind == GuardKind::keep ? &Fork::kept : &Fork::given_way;
  if (fork(number).*run == not_cut) {
    const Index start = start_run(number, kind == GuardKind::give_way);
    fork(number).*run = start;
  }
  return fork(number).*run;
}

PDAGEN_ONCE Index Tape::start_run(Index number, bool gives_way) {
  while (run_goes_on_) cut_more();
  if (!feed_->leave_fork(number - first_fork_, gives_way)) return none;
  const Index start = end();
  if (!gives_way) {
    const Index soft = fork(number).position - base_;
    slots_.push({slots_[soft].token, slots_[soft].begin, slots_[soft].end, 0});
    if (has_gaps_) gaps_.push(gaps_[soft]);
  }
  cut_more();
  return start;
}

/// The identity is numbered two members at a time, so that the table needs only short keys.
PDAGEN_ONCE Index Tape::add_fork() {
  const CutIdentity id = feed_->add_fork();
  forks_.reserve_uncounted(least_window);
  const Index added = first_fork_ + forks_.size();
  Index same_as = added;
  if (shares_forks_) {
    const auto number = [&](Key key, Index fresh) { return numbers_.insert(key, fresh) ? fresh : numbers_.find(key); };
    Index state = none;
    for (std::size_t i = 1; i + 1 < id.size(); i += 2) {
      state = number({state, id[i], id[i + 1]}, next_number_);
      if (state == next_number_) ++next_number_;
    }
    same_as = number({state, id.front(), id.back()}, added);
  }
  forks_.push({end() - 1, same_as, not_cut, not_cut});
  return added;
}

} // namespace pdagen::detail

#endif
