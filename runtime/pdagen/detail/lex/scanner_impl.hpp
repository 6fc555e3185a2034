#ifndef PDAGEN_DETAIL_SCANNER_IMPL_HPP
#define PDAGEN_DETAIL_SCANNER_IMPL_HPP

#include "../once.hpp"
#include "characters.hpp"
#include "closer_text.hpp"
#include "mode_stacks.hpp"
#include "scanner.hpp"

#include <unordered_set>
#include <vector>

namespace pdagen::detail {

/// What only the rare cases need. It is made when the first of them comes.
struct Scanner::Memory {
  ModeStacks stacks;
  CloserText closer_text;
  std::unordered_set<std::uint64_t> hopeless; ///< States at offsets from which nothing matches.
  std::vector<std::uint64_t> trail;           ///< Those that the present scan has passed since its last match.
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

inline Index Scanner::action_at(Index state, Position p) const {
  const Index action = tables_.rows[state + ScannerTables::action_column];
  const bool inside_word = tables_.actions[action].whole_word &&
                           is_one_of(next_character(tables_, p, end_), tables_.letters.of(tables_.characters));
  const bool before_end = tables_.actions[action].at_end && p != end_;
  return inside_word || before_end ? tables_.rows[state + ScannerTables::otherwise_column] : action;
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::settle(Position begin, Position p, Index state) {
  const Index action = action_at(state, p);
  return action != 0 ? act(tables_.actions[action], begin, p) : cut_carefully(begin);
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::cut_carefully(Position begin) {
  const Match match = longest_match(tables_.mode_starts[mode()], begin);
  return match.action != 0 ? act(tables_.actions[match.action], begin, match.end) : diagnose(begin);
}

inline Scanner::Match Scanner::longest_match(Index state, Position p) {
  Match best{p, 0};
  std::vector<std::uint64_t>& trail = memory().trail;
  trail.clear();
  while (p != end_ && (state = tables_.next(state, *p++)) != dead) {
    if (const Index action = action_at(state, p)) {
      best = {p, action};
      trail.clear();
    } else if (end_offset(p) % stride == 0) {
      const std::uint64_t place = std::uint64_t{state} << 32 | end_offset(p);
      if (memory_->hopeless.count(place) != 0) break;
      trail.push_back(place);
    }
  }
  if (trail.size() > 1) {
    memory_->hopeless.insert(trail.begin(), trail.end());
    if (p > overrun_end_) overrun_end_ = p;
  }
  return best;
}

PDAGEN_NOINLINE PDAGEN_ONCE Cursor<const Byte*> Scanner::run_on(const LexerAction& first, Position begin,
                                                                Position end) {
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

inline Cursor<const Byte*> Scanner::close_and_switch(const LexerAction& action, Position begin, Position end) {
  if (action.closer != none) {
    const Position body = end;
    end = past_closer(tables_.closers[action.closer], begin, body);
    if (end == nullptr) return fail(LexicalFault::unterminated, end_);
    if (!all_valid(tables_, body, end)) return fail(LexicalFault::malformed_utf8, end);
  }
  if (!memory().stacks.apply(action.mode_switches.of(tables_.mode_switches), now_.modes))
    return fail(LexicalFault::pop_without_push, end);
  return {end, action.token};
}

/// The end of the token whose opener runs from `begin` to `body`, or null if it is never closed.
inline const Byte* Scanner::past_closer(const TokenCloser& closer, Position begin, Position body) {
  CloserText& closer_text = memory().closer_text;
  closer_text.prepare(tables_, closer, begin, body, body == end_);
  std::size_t depth = 1;
  for (Position p = body; depth != 0;) {
    const Position close = closer_text.find(p, end_);
    if (close == nullptr) return nullptr;
    while (closer.opener_state != dead && p < close) {
      const Match opener = longest_match(closer.opener_state, p);
      const auto length = static_cast<std::size_t>(opener.end - p);
      // With groups, only the first opener's very text asks for the same closer.
      const bool nests = opener.action != 0 && (closer.step_count == 0 ||
                                                (opener.end - p == body - begin && std::memcmp(p, begin, length) == 0));
      depth += nests ? 1 : 0;
      p = opener.action == 0 ? p + 1 : nests || opener.end < close ? opener.end : close;
    }
    if (p > close) continue;
    p = close + closer_text.size();
    if (--depth == 0) return p;
  }
  return nullptr;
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
