#ifndef PDAGEN_DETAIL_SCANNER_IMPL_HPP
#define PDAGEN_DETAIL_SCANNER_IMPL_HPP

#include "../once.hpp"
#include "characters.hpp"
#include "closer_search.hpp"
#include "mode_stacks.hpp"
#include "scanner.hpp"

#include <unordered_map>
#include <vector>

namespace pdagen::detail {

/// What only the rare cases need. It is made when the first of them comes.
struct Scanner::Memory {
  using Place = std::uint64_t;
  static Place place_of(Index kind, Index offset) { return Place{kind} << 32 | offset; }

  /// A set of barred tokens: one more than a smaller set has.
  struct Set {
    Index token;
    Barred smaller;
    std::unordered_map<Index, Barred> larger;
    std::unordered_map<Place, Match> ahead; ///< By state and offset, the longest match from there on.
  };
  Set& set(Barred barred) { return sets[static_cast<Index>(barred)]; }

  /// Text between two tokens, as far as it has been cut.
  struct CutGap {
    Position begin, end;
    Position news; ///< Where the last skip begins that added to `bits`.
    ModeStack modes, end_modes;
    Index bits;
  };

  CutGap long_gap{};
  std::vector<Set> sets = std::vector<Set>(1);
  std::vector<Place> trail; ///< What the present scan will add to `ahead`.
  ModeStacks stacks;
  std::vector<CloserSearch> closers;
  std::vector<Position> open;                 ///< The ends of nested openers that await their closers.
  std::unordered_map<Place, Position> closed; ///< By closer and the end of its opener, where a soft token ends.
  Position checked_from = nullptr, checked_to = nullptr; ///< A stretch of well-formed text.
  Index unfinished = none; ///< The offset of the first token that the text ends in, though a shorter one matched.
};

PDAGEN_ONCE void Scanner::Forget::operator()(Memory* memory) const { delete memory; }

inline Scanner::Memory& Scanner::memory() {
  if (PDAGEN_UNLIKELY(memory_ == nullptr)) memory_.reset(new Memory);
  return *memory_;
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::resume(Position begin, Position p, Index state) {
  return cut(begin, p, state);
}

PDAGEN_NOINLINE PDAGEN_ONCE const Byte* Scanner::resume_token(Position begin, Position p, Index state) {
  const Cursor<Position> piece = resume(begin, p, state);
  return piece.token < tables_.terminal_count ? piece.position : nullptr;
}

inline Scanner::Barred Scanner::with(Barred barred, Index token) {
  const Barred next{static_cast<Index>(memory().sets.size())};
  const Barred larger = memory_->set(barred).larger.try_emplace(token, next).first->second;
  if (larger == next) memory_->sets.push_back({token, barred, {}, {}});
  return larger;
}

inline bool Scanner::is_barred(Index token, Barred barred) const {
  for (; barred != Barred::nothing; barred = memory_->set(barred).smaller)
    if (memory_->set(barred).token == token) return true;
  return false;
}

inline bool Scanner::stands(const LexerAction& action, Position end, Barred barred) {
  if (is_barred(action.token, barred)) return false;
  if (!action.depends_on_next()) return true;
  if (end == end_) text_end().moves_on();
  if (action.test == NextTest::at_end) return end == end_;
  return passes_test(tables_, action, next_character(tables_, end, end_));
}

inline Index Scanner::action_at(Index state, Position p, Barred barred) {
  Index action = tables_.rows[state + ScannerTables::action_column];
  while (action != 0 && !stands(tables_.actions[action], p, barred)) action = tables_.actions[action].otherwise;
  return action;
}

/// At the end of the text so far: whether the automaton could go on, and now has more to read.
inline bool Scanner::waits_in(Index state, Position gap_end) {
  if (supply_ == nullptr) return false;
  for (unsigned byte = 0; byte <= 0xFF; ++byte)
    if (tables_.next(state, static_cast<Byte>(byte)) != dead) return text_end().moves_on(gap_end);
  return false;
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::settle(Position begin, Position p, Index state) {
  while (p == end_ && waits_in(state, begin)) follow(p, state);
  const Index action = action_at(state, p, Barred::nothing);
  return action != 0 ? act(tables_.actions[action], begin, p) : cut_carefully(begin);
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::cut_carefully(Position begin) {
  const Match match = longest_match(tables_.mode_starts[mode()], begin);
  return match.action != 0 ? act(tables_.actions[match.action], begin, match.end) : diagnose(begin);
}

inline Scanner::Match Scanner::longest_match(Index state, Position p, Barred barred) {
  auto& ahead = memory().set(barred).ahead;
  std::vector<Memory::Place>& trail = memory_->trail;
  const bool notes_matches = was_overrun(p);
  const Index begin = end_offset(p);
  Match best{p, 0};
  trail.clear();
  while ((p != end_ || waits_in(state)) && (state = tables_.next(state, *p++)) != dead) {
    if (const Index action = action_at(state, p, barred)) {
      best = {p, action};
      if (!notes_matches) trail.clear();
    }
    if (end_offset(p) % stride != 0) continue;
    const Memory::Place place = Memory::place_of(state, end_offset(p));
    if (const auto known = ahead.find(place); known != ahead.end()) {
      if (known->second.action != 0) best = known->second;
      break;
    }
    trail.push_back(place);
  }
  if (p == end_ && state != dead && best.action != 0 && best.end != p && takes_free_text(state))
    memory_->unfinished = (std::min)(memory_->unfinished, begin);
  if (trail.size() > 1) {
    for (const Memory::Place place : trail)
      ahead.emplace(place, static_cast<Index>(place) <= end_offset(best.end) ? best : Match{nullptr, 0});
    if (p > overrun_end_) overrun_end_ = p;
  }
  return best;
}

PDAGEN_ONCE bool Scanner::is_in_unfinished(Index offset) const {
  return memory_ != nullptr && memory_->unfinished <= offset;
}

inline bool Scanner::is_spoilt_soft_token(const Outcome& outcome) const {
  return outcome.piece.token == tables_.terminal_count + 1 && tables_.is_soft(outcome.action->token);
}

/// The piece at `begin`, without the barred tokens. A soft one that cannot be completed is barred too.
inline Scanner::Outcome Scanner::winner(Position begin, Barred& barred) {
  const Match match = longest_match(tables_.mode_starts[mode()], begin, barred);
  if (match.action == 0)
    return {fail(LexicalFault::unexpected_character, begin + next_character(tables_, begin, end_).length),
            &tables_.actions[0]};
  const Outcome best = complete(tables_.actions[match.action], begin, match.end, barred);
  if (!is_spoilt_soft_token(best)) return best;
  const Saved failed = now_;
  unread(begin);
  barred = with(barred, best.action->token);
  const Outcome next_best = winner(begin, barred);
  if (next_best.piece.token != tables_.terminal_count + 1) return next_best;
  now_ = failed;
  return best;
}

/// It stops early at a piece that is no soft token, if `times` is `none`, and otherwise fails there.
inline Scanner::Outcome Scanner::past_soft_tokens(Position begin, Index times) {
  Barred barred = Barred::nothing;
  Outcome outcome = winner(begin, barred);
  for (Index left = times; left != 0 && (times != none || tables_.is_soft(outcome.piece.token)); --left) {
    unread(begin);
    if (!tables_.is_soft(outcome.piece.token))
      return {fail(LexicalFault::unexpected_character, outcome.piece.position), &tables_.actions[0]};
    barred = with(barred, outcome.piece.token);
    outcome = winner(begin, barred);
  }
  return outcome;
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::give_way(Position begin, Index times) {
  now_.token_begin = begin;
  return past_soft_tokens(begin, times).piece;
}

/// The quick way to what most gaps consist of. For anything else, the position is null.
inline Scanner::Outcome Scanner::plain_skip_at(Position begin) {
  if (was_overrun(begin)) return {};
  Position end = begin + 1;
  Index state = tables_.next(tables_.mode_starts[mode()], *begin);
  const Index number = state != dead ? follow(end, state) : 0;
  const LexerAction& action = tables_.actions[number];
  return number != 0 && action.only_skips() ? Outcome{{end, skipped}, &action} : Outcome{};
}

PDAGEN_NOINLINE PDAGEN_ONCE Scanner::NamedPiece Scanner::piece_at(Position begin, Index times) {
  now_.switched_at = none;
  Outcome outcome = times == 0 ? plain_skip_at(begin) : Outcome{};
  if (!outcome.piece) outcome = past_soft_tokens(begin, times);
  return {outcome.piece, outcome.action->skip_name};
}

/// A token in the gap that cannot give way to a skip was dropped, by indentation or recovery. A gap grows with each
/// soft line end that gives way, so the last long one is remembered and cut only once.
PDAGEN_NOINLINE PDAGEN_ONCE Index Scanner::cut_gap(ModeStack modes, Position from, Position to) {
  constexpr std::ptrdiff_t long_gap = 64;
  const Saved saved = now_;
  if (from == begin_) from = rewind();
  Memory::CutGap gap{from, from, from, modes, modes, 0};
  const bool is_long = to - from > long_gap;
  if (is_long) {
    const Memory::CutGap& known = memory().long_gap;
    if (known.begin == from && known.modes.mode == modes.mode && known.modes.below == modes.below && known.news < to)
      gap = known;
  }
  for (set_modes(gap.end_modes); gap.end < to;) {
    Outcome outcome = plain_skip_at(gap.end);
    if (!outcome.piece) outcome = past_soft_tokens(gap.end, none);
    if (outcome.piece.token != skipped) {
      unread(gap.end);
      outcome.piece = cut_carefully(gap.end);
    } else if ((outcome.action->skip_bit & ~gap.bits) != 0) {
      gap.bits |= outcome.action->skip_bit;
      gap.news = gap.end;
    }
    gap.end = outcome.piece.position;
  }
  gap.end_modes = this->modes();
  if (is_long) memory().long_gap = gap;
  now_ = saved;
  return gap.bits;
}

PDAGEN_ONCE void Scanner::supply(Index token) {
  ModeStack changed = modes();
  for (const TokenSwitches& entry : tables_.token_switches)
    if (entry.mode == mode() && entry.token == token)
      memory().stacks.apply(entry.switches.of(tables_.mode_switches), changed);
  set_modes(changed);
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::run_on(const LexerAction& first, Position begin,
                                                                Position end) {
  Barred barred = Barred::nothing;
  const Outcome outcome = complete(first, begin, end, barred);
  if (!is_spoilt_soft_token(outcome)) return outcome.piece;
  unread(begin);
  return winner(begin, barred).piece;
}

/// All that follows a match: keywords, a closer, mode changes and `more`.
inline Scanner::Outcome Scanner::complete(const LexerAction& first, Position begin, Position end, Barred barred) {
  now_.switched_at = end_offset(begin);
  now_.before = now_.modes;
  for (const LexerAction* action = &first;;) {
    if (action->keywords != none) {
      WordMeaning word = meaning_of(*action, begin, end);
      if (is_barred(word.token, barred)) word = {action->token, action->next_mode};
      if (action->next_mode != none) now_.modes.mode = word.next_mode;
      return {{end, word.token}, action};
    }
    const Cursor<Position> piece = close_and_switch(*action, begin, end);
    if (!action->more || piece.token != skipped) return {piece, action};
    begin = piece.position;
    const Match match = longest_match(tables_.mode_starts[mode()], begin, barred);
    if (match.action == 0) return {fail(LexicalFault::unterminated, begin), action};
    action = &tables_.actions[match.action];
    end = match.end;
  }
}

inline Cursor<const Byte*> Scanner::close_and_switch(const LexerAction& action, Position begin, Position end) {
  if (action.closer != none) {
    const Position body = end;
    end = past_closer(action, begin, body);
    if (end == nullptr) return fail(LexicalFault::unterminated, end_);
    if (!is_well_formed(body, end)) return fail(LexicalFault::malformed_utf8, end);
  }
  if (!memory().stacks.apply(action.mode_switches.of(tables_.mode_switches), now_.modes))
    return fail(LexicalFault::pop_without_push, end);
  return {end, action.token};
}

inline bool Scanner::is_well_formed(Position from, Position to) {
  Memory& known = memory();
  if (known.checked_from == nullptr || from < known.checked_from || from > known.checked_to)
    known.checked_from = known.checked_to = from;
  if (known.checked_to < to) known.checked_to = past_valid(tables_, known.checked_to, to);
  return known.checked_to >= to;
}

/// The end of the token whose opener runs from `begin` to `body`, or null if it is never closed.
inline const Byte* Scanner::past_closer(const LexerAction& action, Position begin, Position body) {
  std::vector<CloserSearch>& searches = memory().closers;
  while (searches.size() <= action.closer) searches.emplace_back(tables_.closers[searches.size()]);
  searches[action.closer].prepare(tables_, begin, body, text_end());
  if (tables_.closers[action.closer].opener_state != dead) return past_nested(action, begin, body);
  return searches[action.closer].find(tables_, body, text_end()).end;
}

/// If the token is soft, the inner ones may be asked for next, so their ends are noted.
inline const Byte* Scanner::past_nested(const LexerAction& action, Position begin, Position body) {
  const TokenCloser& closer = tables_.closers[action.closer];
  const auto place_of = [&](Position p) { return Memory::place_of(action.closer, end_offset(p)); };
  if (const auto known = memory_->closed.find(place_of(body)); known != memory_->closed.end()) return known->second;
  std::vector<Position>& open = memory_->open;
  open.assign(1, body);
  Position p = body;
  while (!open.empty()) {
    const auto close =
        p != nullptr ? memory_->closers[action.closer].find(tables_, p, text_end()) : CloserSearch::Found{};
    while (close.begin != nullptr && p < close.begin) {
      const Match opener = longest_match(closer.opener_state, p);
      const auto length = static_cast<std::size_t>(opener.end - p);
      // With groups, only the first opener's very text asks for the same closer.
      const bool nests = opener.action != 0 && (closer.opener_steps.empty() ||
                                                (opener.end - p == body - begin && std::memcmp(p, begin, length) == 0));
      if (nests) open.push_back(opener.end);
      p = opener.action == 0 ? p + 1 : nests || opener.end < close.begin ? opener.end : close.begin;
    }
    if (close.begin != nullptr && p > close.begin) continue;
    p = close.end;
    if (tables_.is_soft(action.token)) memory_->closed.emplace(place_of(open.back()), p);
    open.pop_back();
  }
  return p;
}

/// Whether a state takes any amount or nearly any kind of text, as the inside of a string does.
inline bool Scanner::takes_free_text(Index state) const {
  unsigned taken = 0;
  for (Byte byte = ' '; byte <= '~'; ++byte) {
    if (tables_.next(state, byte) == state) return true;
    taken += tables_.next(state, byte) != dead ? 1 : 0;
  }
  return taken > 64;
}

/// Tells why nothing matches at `begin`. After a long scan lexing resumes where that stopped, so this is linear too.
PDAGEN_COLD inline Cursor<const Byte*> Scanner::diagnose(Position begin) {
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

inline const Byte* Scanner::past_malformed(Position p) const {
  do ++p;
  while (p != end_ && is_continuation(static_cast<char>(*p)));
  return p;
}

inline Cursor<const Byte*> Scanner::fail(LexicalFault fault, Position resume) {
  now_.fault = fault;
  return {resume, tables_.terminal_count + 1};
}

} // namespace pdagen::detail

#endif
