#ifndef PDAGEN_DETAIL_BACKTRACKER_HPP
#define PDAGEN_DETAIL_BACKTRACKER_HPP

#include "characters.hpp"
#include "text_end.hpp"
#include "text_search.hpp"

#include <algorithm>

namespace pdagen::detail {

/// Finds the way through a pattern that it prefers. It tries each step only once at each position, also from one run to
/// the next, so a search takes linear time.
class Backtracker {
public:
  using Position = const Byte*;

  void reset(TablePart steps) {
    steps_ = steps;
    tried_.clear();
  }

  /// Where a match from `from` ends, or null. With a `goal`, it must end there. `groups` has the texts that a closer
  /// repeats.
  Position run(const ScannerTables& tables, Position from, Position goal, TextEnd end,
               std::vector<TextSearch>& groups) {
    if (tried_.empty() || from < base_ || row_of(from) >= tried_.size()) {
      tried_.clear();
      base_ = from;
    }
    if (goal != nullptr && tried_.empty()) tried_.resize(row_of(goal) + step_count());
    marks_.clear();
    tasks_.assign(1, {step_count() - 1, 0, from});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.step == none) {
        marks_[task.mark] = task.at;
        continue;
      }
      if (goal != nullptr && task.at > goal) continue;
      const std::size_t row = row_of(task.at);
      if (row >= tried_.size()) tried_.resize(row + step_count());
      if (tried_[row + task.step] != 0) continue;
      tried_[row + task.step] = 1;
      const PatternStep& step = tables.steps[steps_.first + task.step];
      if (step.kind == PatternStep::done && (goal == nullptr || task.at == goal)) {
        // Only what was tried outside the match is known to fail.
        std::fill_n(&tried_[row_of(from)], row - row_of(from) + step_count(), Byte{0});
        return task.at;
      }
      if (const Position next = take(tables, step, task.at, end, groups)) tasks_.push_back({step.next, 0, next});
    }
    return nullptr;
  }

  /// Of the last match. A group that took no part is empty.
  std::string_view group(std::size_t number) const {
    if (2 * number + 1 >= marks_.size()) return {};
    const Position first = marks_[2 * number], last = marks_[2 * number + 1];
    return {reinterpret_cast<const char*>(first), static_cast<std::size_t>(last - first)};
  }

private:
  /// A step to try, or, with `step` as none, a mark to put back.
  struct Task {
    Index step, mark;
    Position at;
  };

  Index step_count() const { return steps_.last - steps_.first; }
  std::size_t row_of(Position p) const { return step_count() * static_cast<std::size_t>(p - base_); }

  /// Where the next step is to be tried, or null.
  PDAGEN_INLINE Position take(const ScannerTables& tables, const PatternStep& step, Position at, TextEnd end,
                              std::vector<TextSearch>& groups) {
    switch (step.kind) {
    case PatternStep::done: return nullptr;
    case PatternStep::end: return end.is_at(at) ? at : nullptr;
    case PatternStep::fork:
    case PatternStep::lazy_fork: tasks_.push_back({step.other, 0, at}); return at;
    case PatternStep::group_text: {
      const std::size_t size = groups[step.other].text().size();
      while (static_cast<std::size_t>(end.at - at) < size && end.moves_on()) continue;
      return groups[step.other].begins_at(at, end.at) ? at + size : nullptr;
    }
    case PatternStep::mark:
      if (marks_.size() <= (step.other | 1)) marks_.resize((step.other | 1) + 1, nullptr);
      tasks_.push_back({none, step.other, marks_[step.other]});
      return marks_[step.other] = at;
    default: break;
    }
    if (at == end.at) end.moves_on();
    const Character next = next_character(tables, at, end.at);
    if (is_one_of(next, step.characters.of(tables.characters)) == (step.kind == PatternStep::next_is_not))
      return nullptr;
    return step.kind == PatternStep::character ? at + next.length : at;
  }

  TablePart steps_;
  Position base_ = nullptr;
  std::vector<Byte> tried_; ///< For each position from `base_` on, and each step.
  std::vector<Position> marks_;
  std::vector<Task> tasks_;
};

} // namespace pdagen::detail

#endif
