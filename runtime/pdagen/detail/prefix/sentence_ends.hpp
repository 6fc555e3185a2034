#ifndef PDAGEN_DETAIL_SENTENCE_ENDS_HPP
#define PDAGEN_DETAIL_SENTENCE_ENDS_HPP

#include "../errors/follow_cuts.hpp"
#include "../errors/frontier.hpp"

#include <optional>

namespace pdagen::detail {

/// The tokens up to a place at which the input could end.
struct Prefix {
  Index rank = 0;           ///< Greater for a longer one. It is `end`, or the number of tokens if they are already cut.
  Index end = 0;            ///< The offset after the last of them.
  bool needs_skips = false; ///< A condition wants some of the skipped text after them.
};

/// Follows all cuts and stacks as far as they go, and asks after each token whether the input could end there.
class SentenceEnds {
public:
  /// Only prefixes of a rank under `below` count.
  SentenceEnds(const Tables& tables, const TokenSource& source, Frontier& frontier, TokenReader& reader, Index below,
               Budget& budget)
      : tables_(tables), skip_bits_(source.scanner_tables.skip_bits), is_cut_(source.tape != nullptr), below_(below),
        frontier_(frontier), reader_(reader), start_(reader.place()), cuts_(frontier, reader, budget) {}

  /// The longest, or else the empty one, which may be no sentence.
  Prefix run() {
    cuts_.run([&] { pass_token(); });
    return best_;
  }

  /// After `run`, calls `visit(piece)` for what can come next after that prefix, until it returns true.
  template <class Visit> bool any_follower(Visit visit) {
    reader_.go_to(best_.rank == 0 ? start_ : best_place_);
    if (best_.rank != 0) reader_.next();
    return any_cut(visit);
  }

  /// While the reader waits for more text: whether that could not give a longer sentence than one that is known.
  PDAGEN_COLD bool is_settled(const Byte* gap_end) {
    if (!std::exchange(is_past_token_, false)) return false; // The lexer may wait again while it is asked.
    const Index skips = gap_end != nullptr ? reader_.skips_up_to(gap_end) : 0;
    is_past_token_ = true;
    if (std::exchange(asked_with_, skips) == skips || can_go_on(skips)) return false;
    try_ending(skips);
    return best_.rank >= last_.rank;
  }

private:
  /// The reader stands at a token that the present stacks have taken.
  void pass_token() {
    const Piece piece = reader_.piece();
    if (is_cut_ || piece.begin != piece.end) {
      last_ = {is_cut_ ? last_.rank + 1 : piece.end, piece.end};
      last_place_ = reader_.place();
      is_past_token_ = true;
      asked_with_ = none;
      if (!try_ending(0) && skip_bits_ != 0) try_ending_after_gap();
    }
    reader_.next();
    is_past_token_ = false;
  }

  PDAGEN_COLD void try_ending_after_gap() {
    reader_.next();
    any_cut([&](Piece next) { return next.skips != 0 && try_ending(next.skips); });
    reader_.go_to(last_place_);
  }

  template <class Visit> bool any_cut(Visit visit) {
    while (!visit(reader_.piece()))
      if (!reader_.at_soft() || !reader_.give_way()) return false;
    return true;
  }

  /// After the last token and these skips. False if other skips might do better.
  bool try_ending(Index skips) {
    if (last_.rank <= best_.rank || last_.rank >= below_) return true;
    const bool needs_skips = skips != 0;
    const Frontier::Trial trial(frontier_);
    Frontier::Stacks stacks = cuts_.present();
    Layout layout = last_place_.after.state.layout;
    for (Index token = none; token != tables_.end_token(); skips = 0) {
      token = reader_.closing_token(layout);
      if (!frontier_.advance_again(stacks, token, skips, stacks)) return false;
    }
    best_ = {last_.rank, last_.end, needs_skips};
    best_place_ = last_place_;
    return true;
  }

  /// Whether some cut may take a further token, if at least these skips come first.
  bool can_go_on(Index skips) {
    constexpr int most_sets_of_skips = 16;
    if (cuts_.any_waiting([&](Frontier::Stacks stacks, Piece piece) {
          return reader_.is_soft(piece.token) || frontier_.can_take(stacks, piece.token, piece.skips);
        }))
      return true;
    const Index unseen = skip_bits_ & ~skips;
    Index more = unseen;
    for (int sets = 0; sets != most_sets_of_skips; ++sets, more = (more - 1) & unseen) {
      for (Index token = 0; token != tables_.end_token(); ++token)
        if (frontier_.can_take(cuts_.present(), token, skips | more)) return true;
      if (more == 0) return false;
    }
    return true;
  }

  const Tables& tables_;
  Index skip_bits_;
  bool is_cut_;
  Index below_;
  Frontier& frontier_;
  TokenReader& reader_;
  TokenReader::Place start_, last_place_{}, best_place_{};
  CutFollower<Frontier> cuts_;
  Prefix last_, best_;
  bool is_past_token_ = false; // The reader is on its way from the token at `last_place_`.
  Index asked_with_ = none;
};

} // namespace pdagen::detail

#endif
