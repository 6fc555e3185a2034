#ifndef PDAGEN_DETAIL_TRAIL_HPP
#define PDAGEN_DETAIL_TRAIL_HPP

#include "../buffer.hpp"
#include "../function_ref.hpp"
#include "../lex/token_reader.hpp"

namespace pdagen::detail {

/// What the message of a syntax error tells of, besides the tokens that could have come.
struct Mishap {
  Piece found{};
  Index last_token = none;       ///< `none` at the start of the text.
  std::optional<Piece> unclosed; ///< The innermost open bracket, if the error may be the lack of its closer.
};

/// What some tokens have left behind. It is small, so that each cut can have its own.
struct Trail {
  Index last_token = none;
  Index innermost = none; ///< In Trails.
};

/// Holds the open brackets of trails. `partners` is that of Tables.
class Trails {
public:
  Trails(Slice<Index> partners, Budget& budget) : partners_(partners), brackets_(budget) {}

  Trail after(Trail trail, Piece piece) {
    const Index closer = closer_of(piece.token), open = trail.innermost;
    if (closer == none) return {piece.token, open};
    if (closer != piece.token) return {piece.token, brackets_.push({piece.token, piece.begin, piece.end, open})};
    return {piece.token, open != none && closer_of(brackets_[open].token) == closer ? brackets_[open].outer : open};
  }

  /// Frees what later trails have added, and what this one has closed.
  void keep_only(Trail trail) { brackets_.truncate(trail.innermost == none ? 0 : trail.innermost + 1); }

  /// For an error at the reader's token. It leaves the reader where it is.
  PDAGEN_COLD Mishap mishap(Trail trail, TokenReader& reader, FunctionRef<bool(Index)> can_come) {
    Mishap mishap{reader.piece(), trail.last_token, {}};
    if (trail.innermost == none) return mishap;
    const Bracket open = brackets_[trail.innermost];
    const Piece& found = mishap.found;
    const bool ends_something = reader.at_end() || found.begin == found.end || closer_of(found.token) == found.token;
    const bool is_bad_text = found.token + 1 == partners_.size;
    if (open.begin == open.end || is_bad_text || !(ends_something || can_come(closer_of(open.token)))) return mishap;
    const TokenReader::Place here = reader.place();
    if (lacks_closer(trail.innermost, reader)) mishap.unclosed = Piece{open.token, open.begin, open.end, {}};
    reader.go_to(here);
    return mishap;
  }

private:
  static constexpr Index horizon = 1000; // So that many errors take linear time.

  struct Bracket {
    Index token, begin, end, outer;
  };

  Index closer_of(Index token) const { return partners_.size != 0 ? partners_[token] : none; }

  /// Whether the rest of the text has too few closers of this bracket's kind, or has none for it within the horizon.
  bool lacks_closer(Index innermost, TokenReader& reader) const {
    const Index closer = closer_of(brackets_[innermost].token);
    Index wanted = 0;
    for (Index i = 0, each = innermost; i < horizon && each != none; ++i, each = brackets_[each].outer)
      wanted += closer_of(brackets_[each].token) == closer ? 1 : 0;
    bool is_closed = false;
    for (Index i = 0, open = wanted; i < horizon && open != 0; ++i, reader.next()) {
      if (reader.at_end()) return true;
      const Index token = reader.piece().token;
      if (closer_of(token) == closer) open = token == closer ? open - 1 : open + 1;
      is_closed = is_closed || open < wanted;
    }
    return !is_closed;
  }

  Slice<Index> partners_;
  Buffer<Bracket> brackets_;
};

} // namespace pdagen::detail

#endif
