#ifndef PDAGEN_DETAIL_CLOSER_SEARCH_HPP
#define PDAGEN_DETAIL_CLOSER_SEARCH_HPP

#include "backtracker.hpp"

namespace pdagen::detail {

/// Finds the closers of one `until` or `nested` declaration in one text. While the opener's groups stay the same, what
/// it has learnt of the text serves the next token too.
class CloserSearch {
public:
  using Position = const Byte*;
  struct Found {
    Position begin, end; ///< Null if there is no closer.
  };

  explicit CloserSearch(const TokenCloser& closer) : closer_(closer) {}

  /// Takes the groups from the opener that runs from `begin` to `body`.
  void prepare(const ScannerTables& tables, Position begin, Position body, TextEnd end) {
    if (!closer_.opener_steps.empty()) {
      opener_.reset(closer_.opener_steps);
      opener_.run(tables, begin, body, end, groups_);
    }
    bool same = !groups_.empty() && body >= first_body_;
    for (std::size_t number = 1; number < groups_.size(); ++number)
      same = same && groups_[number].text() == opener_.group(number);
    if (same) return;

    groups_.resize(1 + last_group(tables));
    for (std::size_t number = 1; number != groups_.size(); ++number)
      groups_[number].assign(opener_.group(number), body);
    spelling_.clear();
    for (const CloserPart part : closer_.parts.of(tables.closer_parts)) {
      if (part < group_part)
        spelling_ += static_cast<char>(part);
      else
        spelling_ += opener_.group(part - group_part);
    }
    literal_.assign(spelling_, body);
    pattern_.reset(closer_.steps);
    first_body_ = body;
    from_ = nullptr;
  }

  /// The first closer from `from` on.
  Found find(const ScannerTables& tables, Position from, TextEnd end) {
    if (from_ != nullptr && from >= from_ && (found_.begin == nullptr || from <= found_.begin)) return found_;
    from_ = from;
    return found_ = closer_.steps.empty() ? find_literal(from, end) : find_pattern(tables, from, end);
  }

  std::string_view literal() const { return literal_.text(); }
  std::string_view group(Index number) const { return groups_[number].text(); }

private:
  Index last_group(const ScannerTables& tables) const {
    Index last = 0;
    for (const CloserPart part : closer_.parts.of(tables.closer_parts))
      if (part > group_part + last) last = part - group_part;
    for (const PatternStep& step : closer_.steps.of(tables.steps))
      if (step.kind == PatternStep::group_text && step.other > last) last = step.other;
    return last;
  }

  Found find_literal(Position from, TextEnd end) const {
    const Position begin = literal_.find(from, end);
    return {begin, begin != nullptr ? begin + literal().size() : nullptr};
  }

  Found find_pattern(const ScannerTables& tables, Position from, TextEnd end) {
    for (Position p = from;; p += next_character(tables, p, end.at).length) {
      if (const Position after = pattern_.run(tables, p, nullptr, end, groups_)) return {p, after};
      if (end.is_at(p)) return {nullptr, nullptr};
    }
  }

  TokenCloser closer_;
  Backtracker opener_, pattern_;
  std::vector<TextSearch> groups_; ///< By their numbers.
  TextSearch literal_;
  std::string spelling_;
  Position first_body_ = nullptr; ///< Of the first token with these groups.
  Position from_ = nullptr;       ///< Of the last search, which gave `found_`.
  Found found_{};
};

} // namespace pdagen::detail

#endif
