#ifndef PDAGEN_DETAIL_SCANNER_HPP
#define PDAGEN_DETAIL_SCANNER_HPP

#include "byte_sets.hpp"
#include "cursor.hpp"
#include "scanner_tables.hpp"
#include "text_end.hpp"

#include <memory>
#include <string_view>
#include <utility>

namespace pdagen::detail {

/// Why some text is no token.
enum class LexicalFault {
  unexpected_character,
  malformed_utf8,
  unterminated, ///< A string, a comment or the like began here and could not be completed.
  pop_without_push,
  misindented,     ///< A line is indented less than its block, and unlike any outer one.
  first_explained, ///< This and higher numbers: the user's own lexer has said why. See `TokenSource::explanation`.
};

/// The table-driven lexer; see "Note: lexers". It reads whole tokens, and a cursor's position is where its token ends.
/// Text that is no token ends where lexing can sensibly resume.
class Scanner {
public:
  using Position = const Byte*;
  struct Saved {
    Position token_begin;
    ModeStack modes;
    LexicalFault fault;
    Index switched_at = none; ///< The offset of the last piece that may have changed the modes,
    ModeStack before = {};    ///< and what they were.
  };

  Scanner(const ScannerTables& tables, std::string_view text, const TextSupply* supply = nullptr)
      : tables_(tables), begin_(reinterpret_cast<Position>(text.empty() ? "" : text.data())),
        end_(begin_ + text.size()), overrun_end_(begin_), now_{begin_, {}, LexicalFault::unexpected_character},
        supply_(supply) {}

  Cursor<Position> start() { return advance(rewind()); }
  Position finish(Cursor<Position> next) const { return next.position; }
  template <Index> Position finish(Cursor<Position> next) const { return next.position; }

  Cursor<Position> advance(Position p) {
    for (;;) {
      now_.token_begin = p;
      if (PDAGEN_UNLIKELY(p == end_) && !text_end().moves_on(p)) return {p, tables_.terminal_count};
      const Cursor<Position> piece = cut(p, p + 1, tables_.next(tables_.mode_starts[mode()], *p));
      if (piece.token != skipped) return piece;
      p = piece.position;
    }
  }

  Index begin_offset() const { return end_offset(now_.token_begin); }
  Index end_offset(Position end) const { return static_cast<Index>(end - begin_); }
  Saved save() const { return now_; }
  void restore(Saved saved) { now_ = saved; }

  /// Of the text that `start` or `advance` last gave as no token.
  LexicalFault fault() const { return now_.fault; }

  /// Whether that offset lies in a string, a comment or the like that the text ends in, and that was cut otherwise.
  bool is_in_unfinished(Index offset) const;

  // These serve the layers between a lexer and its parser. They also act for the direct-coded lexer that owns this one.

  Scanner& scanner() { return *this; }
  const ScannerTables& tables() const { return tables_; }
  ModeStack modes() const { return now_.modes; }
  void set_modes(ModeStack modes) {
    now_.modes = modes;
    now_.switched_at = none;
  }

  /// Undoes the mode changes of the last token, which began here.
  void unread(Position begin) {
    if (now_.switched_at == end_offset(begin)) set_modes(now_.before);
  }

  /// The token or skipped text at `begin`, once the first `times` soft tokens that win there have given way. If nothing
  /// is left, it is text that is no token.
  Cursor<Position> give_way(Position begin, Index times);

  /// The same with the name of skipped text, and quick where nothing gives way.
  struct NamedPiece {
    Cursor<Position> piece;
    Index skip_name;
  };
  NamedPiece piece_at(Position begin, Index times);

  /// The bits of the tested skips in the gap between two tokens, where the first left these modes. It changes nothing.
  Index skips_between(ModeStack modes, Position from, Position to) {
    return from == to || tables_.skip_bits == 0 ? 0 : cut_gap(modes, from, to);
  }

  /// Changes the modes as this token would.
  void supply(Index token);

  // A direct-coded lexer leaves its rare and hard cases to a Scanner, through the members below.

  /// Goes back to the first mode, and gives where the first token or skipped text begins.
  Position rewind() {
    set_modes({});
    return !tables_.bytes && starts_with(begin_, end_, "\xEF\xBB\xBF") ? begin_ + 3 : begin_;
  }
  Position end() const { return end_; }
  Index mode() const { return now_.modes.mode; }
  /// As the token or skipped text at `begin` does.
  PDAGEN_INLINE void set_mode(Position begin, Index mode) {
    now_.switched_at = end_offset(begin);
    now_.before = now_.modes;
    now_.modes.mode = mode;
  }

  /// Whether a token that begins here must be left to `resume`; see "Note: linear time".
  bool was_overrun(Position begin) const { return begin < overrun_end_; }

  /// The token or skipped text at `begin`, given that the bytes up to `p` have led to `state`.
  Cursor<Position> resume(Position begin, Position p, Index state);

  /// The same for a token that is known: where it ends, or null if it is malformed.
  Position resume_token(Position begin, Position p, Index state);

private:
  static constexpr Index dead = ScannerTables::dead;

  /// Note: linear time.
  ///
  /// A scan may run far past the end of the longest match: with the tokens `x` and `x+y`, from each x of a row to the
  /// row's end. So at every offset that is a multiple of `stride`, a careful scan notes its state, and if it finds no
  /// match from there on, later scans that arrive in the same state stop at once (Reps, 1998). Tokens are scanned with
  /// care only where the quick scan failed, or inside a stretch that an earlier scan overran.
  ///
  /// A soft token that gives way has overrun too, but later scans may find it again. So inside such a stretch the notes
  /// also tell which match lies ahead. Each set of tokens that have given way has notes of its own.
  static constexpr Index stride = 32;

  struct Match {
    Position end;
    Index action;
  };

  PDAGEN_INLINE Cursor<Position> cut(Position begin, Position p, Index state) {
    if (PDAGEN_UNLIKELY(state == dead || was_overrun(begin))) return cut_carefully(begin);
    const Index action = follow(p, state);
    if (PDAGEN_UNLIKELY(p == end_ || action == 0 || tables_.actions[action].depends_on_next()))
      return settle(begin, p, state);
    return act(tables_.actions[action], begin, p);
  }

  /// Moves on as far as the automaton lives, and gives the action of the state where it stops.
  PDAGEN_INLINE Index follow(Position& p, Index& state) const {
    const Numbers& rows = tables_.rows;
    return rows.is_narrow() ? follow(rows.narrow.data, p, state) : follow(rows.wide.data, p, state);
  }
  template <class Number> PDAGEN_INLINE Index follow(const Number* rows, Position& p, Index& state) const {
    const Byte* const classes = tables_.byte_classes.data;
    const Number* row = rows + state;
    for (; p != end_; ++p) {
      // While the state stays the same, no load waits for the one before it.
      const Index next = row[ScannerTables::first_class_column + std::size_t{classes[*p]}];
      if (next == state) continue;
      if (next == dead) break;
      state = next;
      row = rows + state;
      if (const Index leap = row[ScannerTables::leap_column]; PDAGEN_UNLIKELY(leap != 0))
        p = leap_from(leap, p + 1) - 1;
    }
    return row[ScannerTables::action_column];
  }

  PDAGEN_INLINE Cursor<Position> act(const LexerAction& action, Position begin, Position end) {
    if (PDAGEN_UNLIKELY(action.runs_on())) return run_on(action, begin, end);
    const WordMeaning word = meaning_of(action, begin, end);
    if (action.next_mode != none) set_mode(begin, word.next_mode);
    return {end, word.token};
  }

  PDAGEN_INLINE WordMeaning meaning_of(const LexerAction& action, Position begin, Position end) const {
    const WordMeaning plain{action.token, action.next_mode};
    if (action.keywords == none) return plain;
    return find_keyword(tables_.keyword_tables[action.keywords], tables_.keywords.data, begin, end, end_, plain);
  }

  PDAGEN_INLINE Position leap_from(Index leap, Position p) const {
    return p != end_ && *p < 0x80 ? tables_.leaps[leap].from(p, end_) : p;
  }

  TextEnd text_end() { return {end_, supply_}; }

  // The rare cases, which are in scanner_impl.hpp.
  struct Memory;
  struct Forget {
    void operator()(Memory* memory) const;
  };
  /// A set of soft tokens that have given way, by its number in `Memory`.
  enum class Barred : Index { nothing };
  struct Outcome {
    Cursor<Position> piece;
    const LexerAction* action; ///< The last that took part, or that of no match.
  };
  Memory& memory();
  Barred with(Barred barred, Index token);
  bool is_barred(Index token, Barred barred) const;
  bool stands(const LexerAction& action, Position end, Barred barred);
  Index action_at(Index state, Position p, Barred barred);
  bool waits_in(Index state, Position gap_end = nullptr);
  Cursor<Position> settle(Position begin, Position p, Index state);
  Cursor<Position> cut_carefully(Position begin);
  Match longest_match(Index state, Position p, Barred barred = Barred::nothing);
  Outcome winner(Position begin, Barred& barred);
  Outcome past_soft_tokens(Position begin, Index times);
  Outcome plain_skip_at(Position begin);
  Index cut_gap(ModeStack modes, Position from, Position to);
  Cursor<Position> run_on(const LexerAction& first, Position begin, Position end);
  Outcome complete(const LexerAction& first, Position begin, Position end, Barred barred);
  bool is_spoilt_soft_token(const Outcome& outcome) const;
  Cursor<Position> close_and_switch(const LexerAction& action, Position begin, Position end);
  bool is_well_formed(Position from, Position to);
  Position past_closer(const LexerAction& action, Position begin, Position body);
  Position past_nested(const LexerAction& action, Position begin, Position body);
  bool takes_free_text(Index state) const;
  Cursor<Position> diagnose(Position begin);
  Position past_malformed(Position p) const;
  Cursor<Position> fail(LexicalFault fault, Position resume);

  ScannerTables tables_;
  Position begin_, end_;
  Position overrun_end_; // Of the furthest scan that ran far past its match.
  Saved now_;
  const TextSupply* supply_;
  std::unique_ptr<Memory, Forget> memory_;
};

} // namespace pdagen::detail

#ifndef PDAGEN_SEPARATE_RUNTIME
#include "scanner_impl.hpp"
#endif

#endif
