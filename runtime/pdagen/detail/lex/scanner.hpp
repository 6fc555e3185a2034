#ifndef PDAGEN_DETAIL_SCANNER_HPP
#define PDAGEN_DETAIL_SCANNER_HPP

#include "byte_sets.hpp"
#include "characters.hpp"
#include "closer_text.hpp"
#include "cursor.hpp"
#include "mode_stacks.hpp"
#include "scanner_tables.hpp"

#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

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
        end_(begin_ + text.size()), wary_until_(begin_), now_{begin_, {}, LexicalFault::unexpected_character} {}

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
  bool is_wary(Position begin) const { return begin < wary_until_; }

  /// The token or skipped text at `begin`, given that the bytes up to `p` have led to `state`.
  PDAGEN_NOINLINE Cursor<Position> resume(Position begin, Position p, Index state) { return cut(begin, p, state); }

  /// The same for a token that is known: where it ends, or null if it is malformed.
  PDAGEN_NOINLINE Position resume_token(Position begin, Position p, Index state) {
    const Cursor<Position> piece = resume(begin, p, state);
    return piece.token < tables_.terminal_count ? piece.position : nullptr;
  }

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
    if (PDAGEN_UNLIKELY(state == dead || is_wary(begin))) return cut_carefully(begin);
    const Numbers& rows = tables_.rows;
    return rows.is_wide() ? cut_by(rows.wide.data, begin, p, state) : cut_by(rows.narrow.data, begin, p, state);
  }

  template <class Number>
  PDAGEN_INLINE Cursor<Position> cut_by(const Number* rows, Position begin, Position p, Index state) {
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
    const Index action = row[ScannerTables::action_column];
    if (PDAGEN_UNLIKELY(action == 0 || tables_.actions[action].depends_on_next())) return settle(begin, p, state);
    return act(tables_.actions[action], begin, p);
  }

  PDAGEN_INLINE Cursor<Position> act(const LexerAction& action, Position begin, Position end) {
    if (action.keywords != none) return {end, keyword_or_name(action, begin, end)};
    if (PDAGEN_UNLIKELY(action.runs_on())) return run_on(action, begin, end);
    return {end, action.token};
  }

  PDAGEN_INLINE Index keyword_or_name(const LexerAction& action, Position begin, Position end) const {
    return find_keyword(tables_.keyword_tables[action.keywords], tables_.keywords.data, begin, end, end_, action.token);
  }

  Index action_at(Index state, Position p) const {
    const Index action = tables_.rows[state + ScannerTables::action_column];
    const bool inside_word = tables_.actions[action].whole_word &&
                             is_one_of(next_character(tables_, p, end_), tables_.letters.of(tables_.characters));
    const bool before_end = tables_.actions[action].at_end && p != end_;
    return inside_word || before_end ? tables_.rows[state + ScannerTables::otherwise_column] : action;
  }

  PDAGEN_NOINLINE Cursor<Position> settle(Position begin, Position p, Index state) {
    const Index action = action_at(state, p);
    return action != 0 ? act(tables_.actions[action], begin, p) : cut_carefully(begin);
  }

  PDAGEN_NOINLINE Cursor<Position> cut_carefully(Position begin) {
    const Match match = longest_match(tables_.mode_starts[mode()], begin);
    return match.action != 0 ? act(tables_.actions[match.action], begin, match.end) : diagnose(begin);
  }

  Match longest_match(Index state, Position p) {
    Match best{p, 0};
    trail_.clear();
    while (p != end_ && (state = tables_.next(state, *p++)) != dead) {
      if (const Index action = action_at(state, p)) {
        best = {p, action};
        trail_.clear();
      } else if (end_offset(p) % stride == 0) {
        const std::uint64_t place = std::uint64_t{state} << 32 | end_offset(p);
        if (hopeless_.count(place) != 0) break;
        trail_.push_back(place);
      }
    }
    if (trail_.size() > 1) {
      hopeless_.insert(trail_.begin(), trail_.end());
      if (p > wary_until_) wary_until_ = p;
    }
    return best;
  }

  PDAGEN_NOINLINE Cursor<Position> run_on(const LexerAction& first, Position begin, Position end) {
    for (const LexerAction* action = &first;;) {
      const Cursor<Position> piece = close_and_switch(*action, begin, end);
      if (!action->more || piece.token != skipped) return piece;
      begin = piece.position;
      const Match match = longest_match(tables_.mode_starts[mode()], begin);
      if (match.action == 0) return fail(LexicalFault::unterminated, begin);
      action = &tables_.actions[match.action];
      end = match.end;
      if (action->keywords != none) return {end, keyword_or_name(*action, begin, end)};
    }
  }

  Cursor<Position> close_and_switch(const LexerAction& action, Position begin, Position end) {
    if (action.closer != none) {
      const Position body = end;
      end = past_closer(tables_.closers[action.closer], begin, body);
      if (end == nullptr) return fail(LexicalFault::unterminated, end_);
      if (!all_valid(tables_, body, end)) return fail(LexicalFault::malformed_utf8, end);
    }
    if (!stacks_.apply(action.mode_switches.of(tables_.mode_switches), now_.modes))
      return fail(LexicalFault::pop_without_push, end);
    return {end, action.token};
  }

  /// The end of the token whose opener runs from `begin` to `body`, or null if it is never closed.
  Position past_closer(const TokenCloser& closer, Position begin, Position body) {
    closer_text_.prepare(tables_, closer, begin, body, body == end_);
    std::size_t depth = 1;
    for (Position p = body; depth != 0;) {
      const Position close = closer_text_.find(p, end_);
      if (close == nullptr) return nullptr;
      while (closer.opener_state != dead && p < close) {
        const Match opener = longest_match(closer.opener_state, p);
        const auto length = static_cast<std::size_t>(opener.end - p);
        // With groups, only the first opener's very text asks for the same closer.
        const bool nests =
            opener.action != 0 &&
            (closer.step_count == 0 || (opener.end - p == body - begin && std::memcmp(p, begin, length) == 0));
        depth += nests ? 1 : 0;
        p = opener.action == 0 ? p + 1 : nests || opener.end < close ? opener.end : close;
      }
      if (p > close) continue;
      p = close + closer_text_.size();
      if (--depth == 0) return p;
    }
    return nullptr;
  }

  /// Whether a state takes any amount or nearly any kind of text, as the inside of a string does.
  bool takes_free_text(Index state) const {
    unsigned taken = 0;
    for (Byte byte = ' '; byte <= '~'; ++byte) {
      if (tables_.next(state, byte) == state) return true;
      taken += tables_.next(state, byte) != dead ? 1 : 0;
    }
    return taken > 64;
  }

  /// Tells why nothing matches at `begin`. After a long scan lexing resumes where that stopped, so this is linear too.
  PDAGEN_COLD Cursor<Position> diagnose(Position begin) {
    Index state = tables_.mode_starts[mode()];
    bool unterminated = false;
    Position p = begin;
    while (p != end_) {
      const auto [code, length, valid] = next_character(tables_, p, end_);
      if (!valid && (unterminated || p == begin)) return fail(LexicalFault::malformed_utf8, past_malformed(p));
      for (std::size_t i = 0; i < length; ++i) state = tables_.next(state, p[i]);
      if (!valid || state == dead) break;
      p += length;
      unterminated = unterminated || takes_free_text(state) || p - begin > 2 * std::ptrdiff_t{stride};
    }
    if (unterminated) return fail(LexicalFault::unterminated, p);
    return fail(LexicalFault::unexpected_character, begin + next_character(tables_, begin, end_).length);
  }

  Position past_malformed(Position p) const {
    do ++p;
    while (p != end_ && is_continuation(static_cast<char>(*p)));
    return p;
  }

  Cursor<Position> fail(LexicalFault fault, Position resume) {
    now_.fault = fault;
    return {resume, tables_.terminal_count + 1};
  }

  ScannerTables tables_;
  Position begin_, end_;
  Position wary_until_;
  Saved now_;
  ModeStacks stacks_;
  CloserText closer_text_;
  std::unordered_set<std::uint64_t> hopeless_;
  std::vector<std::uint64_t> trail_;
};

} // namespace pdagen::detail

#endif
