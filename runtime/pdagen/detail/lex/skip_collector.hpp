#ifndef PDAGEN_DETAIL_SKIP_COLLECTOR_HPP
#define PDAGEN_DETAIL_SKIP_COLLECTOR_HPP

#include "../../skip.hpp"
#include "../budget.hpp"
#include "inputs.hpp"

#include <optional>

namespace pdagen::detail {

/// Note: kept skips.
///
/// No lexer notes what it skips, which would cost every parse and have to be undone after each wrong guess. Instead
/// this is told the final tokens once the parse is over, and cuts the gaps between them again. It follows the lexer's
/// modes by way of those tokens.
class SkipCollector {
public:
  SkipCollector(const TokenSource& source, Budget& budget, std::vector<Skip>& skips)
      : tables_(source.scanner_tables), text_(source.text), budget_(budget), skips_(skips), first_in_gap_(skips.size()),
        scanner_(tables_, text_), start_(scanner_.rewind()), at_(start_), gap_begin_(scanner_.end_offset(start_)) {}

  /// The tokens come in the order of the text. The last is the end of input, unless the parse stopped short of that.
  PDAGEN_COLD void add(Piece piece, Origin origin) {
    if (piece.begin == piece.end && origin == Origin::passed_over) return;
    cut_gap(position_of(piece.begin));
    if (piece.begin != piece.end || piece.token == tables_.terminal_count) close_gap(piece);
    if (origin == Origin::passed_over) pass_over(position_of(piece.end));
    if (origin == Origin::made_up) supply(piece.token);
    if (origin == Origin::text && piece.begin != piece.end) follow_modes(piece.token);
    at_ = (std::max)(at_, position_of(piece.end));
  }

private:
  using Position = Scanner::Position;

  Position position_of(Index offset) const {
    const Index first = scanner_.end_offset(start_);
    return offset > first ? start_ + (offset - first) : start_;
  }

  /// Recovery may close phrases with no look at the text that is left, which then belongs to the modes before that.
  void cut_gap(Position end) {
    if (at_ >= end) return;
    while (at_ < end && cut_piece(end)) continue;
    if (at_ < end && before_supplying_) {
      scanner_.set_modes(*before_supplying_);
      while (at_ < end && cut_piece(end)) continue;
    }
    before_supplying_.reset();
    at_ = end;
  }

  /// A soft token in a gap has given way, and a line end that cannot was dropped. It fails at anything else, as the
  /// user's own lexer may leave.
  bool cut_piece(Position limit) {
    Index line_end = none; // After how many others it comes.
    for (Index times = 0;; ++times) {
      const auto [piece, name] = scanner_.piece_at(at_, times);
      if (piece.token == skipped && piece.position <= limit) return keep(name, piece.position);
      if (piece.token == tables_.newline && piece.position <= limit) line_end = times;
      scanner_.unread(at_);
      if (!tables_.is_soft(piece.token)) break;
    }
    return line_end != none && keep(tables_.newline_name, scanner_.piece_at(at_, line_end).piece.position);
  }

  bool keep(Index name, Position end) {
    const Span span{scanner_.end_offset(at_), scanner_.end_offset(end)};
    at_ = end;
    if (name == none) return true;
    budget_.reach_offset(static_cast<Index>(span.begin));
    budget_.borrow(sizeof(Skip));
    skips_.push_back({tables_.skip_names[name], span, text_.substr(span.begin, span.end - span.begin), {}});
    return true;
  }

  void close_gap(Piece next) {
    for (; first_in_gap_ < skips_.size(); ++first_in_gap_) skips_[first_in_gap_].gap = {gap_begin_, next.begin};
    gap_begin_ = next.end;
  }

  /// Its skips are part of an error node. They change the modes, but its tokens do not.
  void pass_over(Position end) {
    while (at_ < end) {
      const Cursor<Position> piece = scanner_.piece_at(at_, 0).piece;
      if (piece.token != skipped) scanner_.unread(at_);
      at_ = piece.position > at_ && piece.position < end ? piece.position : end;
    }
  }

  void supply(Index token) {
    if (!before_supplying_) before_supplying_ = scanner_.modes();
    scanner_.supply(token);
  }

  void follow_modes(Index token) {
    before_supplying_.reset();
    if (tables_.mode_starts.size == 1) return;
    for (Index times = 0;; ++times) {
      const Index found = scanner_.piece_at(at_, times).piece.token;
      if (found == token) return;
      scanner_.unread(at_);
      if (!tables_.is_soft(found)) return scanner_.supply(token); // It is from the user's own lexer.
    }
  }

  const ScannerTables& tables_;
  std::string_view text_;
  Budget& budget_;
  std::vector<Skip>& skips_;
  std::size_t first_in_gap_;
  Scanner scanner_;
  Position start_, at_;
  Index gap_begin_;
  std::optional<ModeStack> before_supplying_;
};

} // namespace pdagen::detail

#endif
