#ifndef PDAGEN_DETAIL_TOKEN_READER_HPP
#define PDAGEN_DETAIL_TOKEN_READER_HPP

#include "layered_lexer.hpp"

#include <optional>

namespace pdagen::detail {

/// The tokens of a text, or of a tape that is already cut, for all that is not a pass. It stands at one token, can go
/// back to any at which it has stood, and can cut the text there in another way.
class TokenReader {
  using Lexer = LayeredLexer<Scanner>;

public:
  struct Place {
    Piece piece;
    Lexer::Saved before, after;
    Lexer::Position gap;
    const Piece* on_tape;
  };
  using Identity = CutIdentity;

  explicit TokenReader(const TokenSource& source) : end_token_(source.scanner_tables.terminal_count) {
    if (source.tape != nullptr)
      now_.piece = *(now_.on_tape = source.tape);
    else
      read_from(lexer_.emplace(source).rewind());
  }

  const Piece& piece() const { return now_.piece; }
  bool at_end() const { return piece().token == end_token_; }
  bool is_soft(Index token) const { return lexer_ && lexer_->is_soft(token); }
  bool at_soft() const { return is_soft(piece().token); }
  /// Of an offset that it has come to: see `Scanner::is_in_unfinished`.
  bool is_in_unfinished(Index offset) { return lexer_ && lexer_->scanner().is_in_unfinished(offset); }
  Index closing_token(Layout& layout) const { return lexer_ ? lexer_->closing_token(layout) : end_token_; }

  /// Not at the end.
  void next() {
    if (lexer_)
      read_from(end_);
    else
      now_.piece = *++now_.on_tape;
  }

  /// At a soft token, goes to what comes in its place. If nothing does, it stays and returns false.
  bool give_way() {
    const Lexer::Saved saved = lexer_->save();
    const Cursor<Lexer::Position> next = lexer_->give_way();
    if (next)
      stand_at(next);
    else
      lexer_->restore(saved);
    return static_cast<bool>(next);
  }

  /// Goes on as if the text lacked this token.
  void pass_over() {
    if (lexer_) lexer_->take_back({end_, piece().token});
    next();
  }

  /// Reads this place again, as if the text had that token before it.
  void supply(Index token) {
    if (!lexer_) return;
    lexer_->restore(now_.before);
    lexer_->supply(token);
    read_from(now_.gap);
  }

  Place place() const {
    Place here = now_;
    if (lexer_) here.after = lexer_->save();
    return here;
  }
  void go_to(const Place& place) {
    now_ = place;
    if (!lexer_) return;
    lexer_->restore(place.after);
    end_ = place.gap + (place.piece.end - lexer_->end_offset(place.gap));
  }

  /// While it waits for more text: the tested skips from the last token up to there.
  Index skips_up_to(Lexer::Position gap_end) {
    return lexer_->skips_between(lexer_->gap_modes(), lexer_->gap_offset(), lexer_->end_offset(gap_end));
  }

  /// Only for a text.
  Identity identity() { return lexer_->identity({end_, piece().token}); }

private:
  void read_from(Lexer::Position gap) {
    now_.gap = gap;
    now_.before = lexer_->save();
    stand_at(lexer_->advance(gap));
  }
  void stand_at(Cursor<Lexer::Position> next) {
    end_ = next.position;
    now_.piece = {next.token, lexer_->begin_offset(), lexer_->end_offset(end_), lexer_->fault(), lexer_->skips()};
  }

  Index end_token_;
  std::optional<Lexer> lexer_;
  Place now_{}; // But for `after`, which is in the lexer.
  Lexer::Position end_ = nullptr;
};

} // namespace pdagen::detail

#endif
