#ifndef PDAGEN_DETAIL_TEXT_RUN_HPP
#define PDAGEN_DETAIL_TEXT_RUN_HPP

#include "../lex/inputs.hpp"
#include "../parse/tree_builder.hpp"
#include "../unicode.hpp"

#include <algorithm>

namespace pdagen::detail {

/// One text on the automaton of "Note: the text automaton".
class TextRun {
public:
  enum class Verdict { accepted, rejected, unknown };

  TextRun(const Tables& tables, std::string_view text, Budget& budget)
      : tables_(tables), automaton_(tables.text), text_(text), budget_(budget), frames_(budget), trail_(budget),
        first_(!tables.bytes && text.substr(0, byte_order_mark.size()) == byte_order_mark ? Index{3} : 0) {}

  Verdict recognize() { return run<false>(); }

  /// The same, but keeps a trail for `report`.
  Verdict parse() {
    trail_.reserve(text_.size() + 1);
    return run<true>();
  }
  /// Once, after `parse` has accepted.
  template <class Sink> void report(Sink& sink) { replay(find_ways(), sink); }
  /// Whether a trail for a text of this size leaves most of a limited budget.
  static bool is_affordable(std::size_t size, const Budget& budget) {
    return size < budget.memory_left() / 8 / sizeof(Index);
  }

  // After a rejection.
  Index stop() const { return stop_; }
  bool could_take(Index token) const {
    return automaton_.target(state_, token) != TextTables::first_step + FrameStep::reject;
  }

private:
  // The trail has a state and a token for each move, and for each push or pop its mark plus its first link.
  static constexpr Index token_bits = 16, pushed = Index{2} << 30, popped = Index{3} << 30;

  PDAGEN_INLINE Piece piece_at(Index at) const {
    if (at == text_.size()) return {tables_.end_token(), at, at, {}};
    const Index token = automaton_.byte_tokens[static_cast<Byte>(text_[at])];
    if (PDAGEN_UNLIKELY(token == tables_.first_rule)) return decoded_at(at);
    return {token, at, at + 1, LexicalFault::unexpected_character};
  }

  PDAGEN_NOINLINE Piece decoded_at(Index at) const {
    const Character character = character_at(text_, at);
    const Index end = at + static_cast<Index>(character.length);
    if (!character.valid) return {tables_.bad_token(), at, end, LexicalFault::malformed_utf8};
    const Index* const after = std::upper_bound(automaton_.bounds.begin(), automaton_.bounds.end(), character.code);
    const Index token = automaton_.bound_tokens[static_cast<std::size_t>(after - automaton_.bounds.begin()) - 1];
    return {token, at, end, LexicalFault::unexpected_character};
  }

  template <bool keeps_trail> PDAGEN_NOINLINE Verdict run() {
    const TextTables automaton = automaton_;
    const char* const text = text_.data();
    const std::size_t size = text_.size();
    for (std::size_t at = first_, state = 0;;) {
      for (; at != size; ++at) {
        const Index token = automaton.byte_tokens[static_cast<Byte>(text[at])];
        const Index target = automaton.target(static_cast<Index>(state), token);
        if (PDAGEN_UNLIKELY(target >= TextTables::first_step)) break;
        if constexpr (keeps_trail) trail_.push(static_cast<Index>(state) << token_bits | token);
        state = target;
      }
      const Piece piece = piece_at(static_cast<Index>(at));
      if constexpr (keeps_trail) trail_.push(static_cast<Index>(state) << token_bits | piece.token);
      budget_.reach_offset(piece.begin);
      const Index target = after_steps<keeps_trail>(automaton.target(static_cast<Index>(state), piece.token));
      if (target >= TextTables::first_step) {
        stop_ = piece.begin;
        state_ = static_cast<Index>(state);
        const Index step = target - TextTables::first_step;
        return step == FrameStep::accept   ? Verdict::accepted
               : step == FrameStep::reject ? Verdict::rejected
                                           : Verdict::unknown;
      }
      at = piece.end;
      state = target;
    }
  }

  template <bool keeps_trail> PDAGEN_INLINE Index after_steps(Index target) {
    while (target >= TextTables::first_step + FrameStep::first_free) {
      const FrameStep& step = automaton_.steps[target - TextTables::first_step];
      if (step.pushed != none) {
        frames_.push(step.pushed);
        if constexpr (keeps_trail) trail_.push(pushed | step.links);
        target = step.next;
      } else {
        const FrameReturn& back = automaton_.returns[automaton_.return_cells[step.next + frames_.pop()]];
        if constexpr (keeps_trail) trail_.push(popped | back.links);
        target = back.target;
      }
    }
    return target;
  }

  /// Puts the way that the preferred parse took at each move at the end of the trail, and gives the first.
  PDAGEN_NOINLINE const Index* find_ways() {
    Buffer<Index>& parts = frames_;
    Index *ways = trail_.end(), stack = 0;
    for (const Index* entry = ways; entry != trail_.begin();) {
      const Index move = *--entry;
      if (PDAGEN_LIKELY(move < pushed)) {
        const Index state = move >> token_bits, token = move & ((Index{1} << token_bits) - 1);
        const StackLink& link = automaton_.links[automaton_.first_links[automaton_.link_rows[state] + token] + stack];
        *--ways = link.way;
        stack = link.from;
      } else if (move >= popped) {
        const StackLink& link = automaton_.links[move - popped + stack];
        parts.push(link.way);
        stack = link.from;
      } else {
        stack += automaton_.links[move - pushed + parts.pop()].from;
      }
    }
    return ways;
  }

  /// In a tree, rounds that make no node would only lengthen a leaf, so the first of them is given the text of all.
  template <class Sink> PDAGEN_NOINLINE void replay(const Index* way, Sink& sink) {
    constexpr Index joins = std::is_same_v<Sink, TreeBuilder> ? 1 : 0;
    const Index* const code = tables_.code.data;
    const Index stop = tables_.stop;
    Buffer<Index>& callers = frames_;
    Index item = 0, at = first_;
    for (;; ++way) {
      const Piece piece = piece_at(at);
      const Index* choice = automaton_.choices.data + *way / 2;
      for (Index symbol = code[item++]; symbol != piece.token; symbol = code[item++]) {
        if (symbol > stop) {
          sink.reduce(tables_.reductions[symbol - stop - 1], symbol - stop - 1);
        } else if (symbol == stop) {
          item = callers.pop();
        } else {
          if (code[item] != stop) callers.push(item);
          const Index prediction = tables_.guess(symbol, piece.token);
          item = tables_.productions[prediction < tables_.productions.size ? prediction : *choice++];
        }
      }
      if (at == text_.size()) return;
      for (at = piece.end; (way[0] & way[1] & joins) != 0; ++way) at = piece_at(at).end;
      sink.token(piece.token, piece.begin, at);
    }
  }

  const Tables& tables_;
  const TextTables& automaton_;
  std::string_view text_;
  Budget& budget_;
  Buffer<Index> frames_, trail_;
  Index first_, stop_ = 0, state_ = 0;
};

} // namespace pdagen::detail

#endif
