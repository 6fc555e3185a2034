#ifndef PDAGEN_DETAIL_CLOSER_TEXT_HPP
#define PDAGEN_DETAIL_CLOSER_TEXT_HPP

#include "characters.hpp"

#include <cstring>
#include <vector>

namespace pdagen::detail {

/// The text that ends one `until` or `nested` token. It keeps its buffers from one token to the next.
class CloserText {
public:
  /// Spells out the closer that belongs to the opener from `begin` to `end`.
  void prepare(const ScannerTables& tables, const TokenCloser& closer, const Byte* begin, const Byte* end,
               bool ends_input) {
    ends_input_ = ends_input;
    if (closer.step_count != 0) find_groups(tables, closer, begin, end);
    text_.clear();
    for (const CloserPart part : closer.parts.of(tables.closer_parts)) {
      if (part < group_part)
        text_.push_back(static_cast<Byte>(part));
      else
        append_group(part - group_part);
    }
    find_borders();
  }

  std::size_t size() const { return text_.size(); }
  const std::vector<Byte>& bytes() const { return text_; }

  /// Where the text next begins, or null. This is Knuth, Morris and Pratt's search, as the input picks the text.
  const Byte* find(const Byte* p, const Byte* end) const {
    std::size_t matched = 0;
    for (; matched != text_.size(); ++p) {
      if (matched == 0) p = static_cast<const Byte*>(std::memchr(p, text_[0], static_cast<std::size_t>(end - p)));
      if (p == nullptr || p == end) return nullptr;
      matched = extend(matched, *p);
    }
    return p - matched;
  }

private:
  /// A step to try, or, with `step` as none, a mark to put back.
  struct Task {
    Index step, mark;
    const Byte* at;
  };

  std::size_t extend(std::size_t matched, Byte byte) const {
    while (matched != 0 && text_[matched] != byte) matched = borders_[matched - 1];
    return text_[matched] == byte ? matched + 1 : 0;
  }

  void find_borders() {
    borders_.assign(text_.size(), 0);
    for (std::size_t i = 1; i < text_.size(); ++i) borders_[i] = static_cast<Index>(extend(borders_[i - 1], text_[i]));
  }

  void append_group(std::size_t group) {
    if (2 * group + 1 >= marks_.size()) return;
    for (const Byte* p = marks_[2 * group]; p != marks_[2 * group + 1]; ++p) text_.push_back(*p);
  }

  /// Backtracks through the opener's pattern, but tries each step only once at each position.
  void find_groups(const ScannerTables& tables, const TokenCloser& closer, const Byte* begin, const Byte* end) {
    tried_.assign(closer.step_count * (static_cast<std::size_t>(end - begin) + 1), 0);
    marks_.clear();
    tasks_.assign(1, {closer.step_count - 1, 0, begin});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.step == none) {
        marks_[task.mark] = task.at;
        continue;
      }
      Byte& tried = tried_[closer.step_count * static_cast<std::size_t>(task.at - begin) + task.step];
      if (tried != 0) continue;
      tried = 1;
      const PatternStep& step = tables.steps[closer.first_step + task.step];
      if (step.kind == PatternStep::done && task.at == end) return;
      take(tables, step, task.at, end);
    }
  }

  PDAGEN_INLINE void take(const ScannerTables& tables, const PatternStep& step, const Byte* at, const Byte* end) {
    if (step.kind == PatternStep::done || (step.kind == PatternStep::end && !(ends_input_ && at == end))) return;
    if (step.kind == PatternStep::character) {
      const Character character = next_character(tables, at, end);
      if (!is_one_of(character, step.characters.of(tables.characters))) return;
      at += character.length;
    } else if (step.kind == PatternStep::mark) {
      if (marks_.size() <= (step.other | 1)) marks_.resize((step.other | 1) + 1, nullptr);
      tasks_.push_back({none, step.other, marks_[step.other]});
      marks_[step.other] = at;
    } else if (step.kind != PatternStep::end) {
      tasks_.push_back({step.other, 0, at});
    }
    tasks_.push_back({step.next, 0, at});
  }

  std::vector<Byte> text_;
  std::vector<Index> borders_; ///< For each prefix of the text, the longest shorter prefix that it ends with.
  std::vector<const Byte*> marks_;
  std::vector<Byte> tried_;
  std::vector<Task> tasks_;
  bool ends_input_ = false;
};

} // namespace pdagen::detail

#endif
