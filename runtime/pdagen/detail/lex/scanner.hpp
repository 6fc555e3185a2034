#ifndef PDAGEN_DETAIL_SCANNER_HPP
#define PDAGEN_DETAIL_SCANNER_HPP

#include "byte_sets.hpp"
#include "cursor.hpp"
#include "scanner_tables.hpp"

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
  };

  Scanner(const ScannerTables& tables, std::string_view text)
      : tables_(tables), begin_(reinterpret_cast<Position>(text.empty() ? "" : text.data())),
        end_(begin_ + text.size()), overrun_end_(begin_), now_{begin_, {}, LexicalFault::unexpected_character} {}

  Cursor<Position> start() { return advance(rewind()); }
  Position finish(Cursor<Position> next) const { return next.position; }
  template <Index> Position finish(Cursor<Position> next) const { return next.position; }

  Cursor<Position> advance(Position p) {
    for (;;) {
      now_.token_begin = p;
      if (PDAGEN_UNLIKELY(p == end_)) return {p, tables_.terminal_count};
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

  // A direct-coded lexer leaves its rare and hard cases to a Scanner, through the members below.

  /// Goes back to the first mode, and gives where the first token or skipped text begins.
  Position rewind() {
    now_.modes = {};
    return !tables_.bytes && starts_with(begin_, end_, "\xEF\xBB\xBF") ? begin_ + 3 : begin_;
  }
  Position end() const { return end_; }
  Index mode() const { return now_.modes.mode; }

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
  static constexpr Index stride = 32;

  struct Match {
    Position end;
    Index action;
  };

  PDAGEN_INLINE Cursor<Position> cut(Position begin, Position p, Index state) {
    if (PDAGEN_UNLIKELY(state == dead || was_overrun(begin))) return cut_carefully(begin);
    const Numbers& rows = tables_.rows;
    const Index action = rows.is_narrow() ? follow(rows.narrow.data, p, state) : follow(rows.wide.data, p, state);
    if (PDAGEN_UNLIKELY(action == 0 || tables_.actions[action].depends_on_next())) return settle(begin, p, state);
    return act(tables_.actions[action], begin, p);
  }

  /// Moves on as far as the automaton lives, and gives the action of the state where it stops.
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
    }
    return row[ScannerTables::action_column];
  }

  PDAGEN_INLINE Cursor<Position> act(const LexerAction& action, Position begin, Position end) {
    if (action.keywords != none) return {end, keyword_or_name(action, begin, end)};
    if (PDAGEN_UNLIKELY(action.runs_on())) return run_on(action, begin, end);
    return {end, action.token};
  }

  PDAGEN_INLINE Index keyword_or_name(const LexerAction& action, Position begin, Position end) const {
    return find_keyword(tables_.keyword_tables[action.keywords], tables_.keywords.data, begin, end, end_, action.token);
  }

  // The rare cases, which are in scanner_impl.hpp.
  struct Memory;
  struct Forget {
    void operator()(Memory* memory) const;
  };
  Memory& memory();
  Index action_at(Index state, Position p) const;
  Cursor<Position> settle(Position begin, Position p, Index state);
  Cursor<Position> cut_carefully(Position begin);
  Match longest_match(Index state, Position p);
  Cursor<Position> run_on(const LexerAction& first, Position begin, Position end);
  Cursor<Position> close_and_switch(const LexerAction& action, Position begin, Position end);
  Position past_closer(const TokenCloser& closer, Position begin, Position body);
  bool takes_free_text(Index state) const;
  Cursor<Position> diagnose(Position begin);
  Position past_malformed(Position p) const;
  Cursor<Position> fail(LexicalFault fault, Position resume);

  ScannerTables tables_;
  Position begin_, end_;
  Position overrun_end_; // Of the furthest scan that ran far past its match.
  Saved now_;
  std::unique_ptr<Memory, Forget> memory_;
};

} // namespace pdagen::detail

#ifndef PDAGEN_SEPARATE_RUNTIME
#include "scanner_impl.hpp"
#endif

#endif
