#ifndef PDAGEN_DETAIL_TOKEN_FEED_HPP
#define PDAGEN_DETAIL_TOKEN_FEED_HPP

#include "layered_lexer.hpp"
#include "rereading.hpp"

namespace pdagen::detail {

/// A token on a tape.
struct Slot {
  Index token, begin, end;
  Index link; ///< 0, or at a fork its number, or else where the brackets around it close.
};

/// What it takes to work out the skips before a token.
struct Gap {
  Index begin_or_skips;
  ModeStack modes;
};

/// Any lexer, as a tape sees it: see "Note: the tape". It stands at the first token that it has not yet given.
class TokenFeed {
public:
  TokenFeed() = default;
  TokenFeed(const TokenFeed&) = delete;
  TokenFeed& operator=(const TokenFeed&) = delete;
  virtual ~TokenFeed() = default;

  /// Gives up to `most` tokens, and their gaps unless that is null, and tells how many. The end of input and bad text
  /// come last. So does a soft token, and then its `link` is set and it is not passed.
  virtual Index cut(Slot* slots, Gap* gaps, Index most) = 0;
  virtual Index skips(const Gap& gap, Index token_begin) = 0;
  /// Only for a lexer that rereads.
  virtual void go_to(Index offset) = 0;

  /// Remembers the soft token at which it stands. They are numbered from 0.
  virtual CutIdentity add_fork() { return {}; }
  /// Goes to the token after it, or to the one that it gives way to. False if there is none.
  virtual bool leave_fork(Index /*number*/, bool /*gives_way*/) { return false; }
  /// The others move up.
  virtual void forget_first_forks(Index /*count*/) {}
};

template <class Lexer> class FeedOf : public TokenFeed {
public:
  explicit FeedOf(const TokenSource& source)
      : lexer_(lexer_of<Lexer>(source)), next_(lexer_.start()), end_token_(source.scanner_tables.terminal_count) {}

  Index cut(Slot* slots, Gap* gaps, Index most) override {
    Cursor<typename Lexer::Position> next = next_;
    const Index end_token = end_token_;
    Index count = 0;
    while (count != most) {
      if (gaps != nullptr) gaps[count] = gap_of(lexer_);
      Slot& slot = slots[count++];
      const auto end = PDAGEN_LIKELY(next.token < end_token) ? lexer_.finish(next) : nullptr;
      if (PDAGEN_UNLIKELY(end == nullptr)) {
        slot = {next.token == end_token ? end_token : end_token + 1, lexer_.begin_offset(), lexer_.begin_offset(), 0};
        break;
      }
      slot = {next.token, lexer_.begin_offset(), lexer_.end_offset(end), 0};
      if (PDAGEN_UNLIKELY(is_soft(lexer_, next.token))) {
        slot.link = 1;
        break;
      }
      next = lexer_.advance(end);
    }
    next_ = next;
    return count;
  }

  Index skips(const Gap& gap, Index /*token_begin*/) override { return gap.begin_or_skips; }
  void go_to([[maybe_unused]] Index offset) override {
    if constexpr (is_rereading<Lexer>) next_ = lexer_.go_to(offset);
  }

protected:
  Lexer lexer_;
  Cursor<typename Lexer::Position> next_;

private:
  template <class Plain> static Gap gap_of(const Plain& /*lexer*/) { return {}; }
  static Gap gap_of(const TapeLexer& lexer) { return {lexer.skips(), {}}; }
  template <class Inner> static Gap gap_of(const LayeredLexer<Inner>& lexer) {
    return {lexer.gap_offset(), lexer.gap_modes()};
  }
  template <class Plain> static bool is_soft(const Plain& /*lexer*/, Index /*token*/) { return false; }
  template <class Inner> static bool is_soft(const LayeredLexer<Inner>& lexer, Index token) {
    return lexer.is_soft(token);
  }

  Index end_token_;
};

template <class Lexer> class LayeredFeed final : public FeedOf<Lexer> {
public:
  using FeedOf<Lexer>::FeedOf;

  Index skips(const Gap& gap, Index token_begin) override {
    return lexer_.skips_between(gap.modes, gap.begin_or_skips, token_begin);
  }

  CutIdentity add_fork() override {
    forks_.push_back({lexer_.save(), next_.position});
    return lexer_.identity(next_);
  }
  bool leave_fork(Index number, bool gives_way) override {
    lexer_.restore(forks_[number].saved);
    next_ = gives_way ? lexer_.give_way() : lexer_.advance(forks_[number].end);
    return static_cast<bool>(next_);
  }
  void forget_first_forks(Index count) override { forks_.erase(forks_.begin(), forks_.begin() + count); }

private:
  using FeedOf<Lexer>::lexer_, FeedOf<Lexer>::next_;
  struct Fork {
    typename Lexer::Saved saved;
    typename Lexer::Position end;
  };
  std::vector<Fork> forks_;
};

template <class Lexer> struct FeedFor { using Type = FeedOf<Lexer>; };
template <class Inner> struct FeedFor<LayeredLexer<Inner>> { using Type = LayeredFeed<LayeredLexer<Inner>>; };

using OpenFeed = std::unique_ptr<TokenFeed> (*)(const TokenSource&);
template <class Lexer> std::unique_ptr<TokenFeed> open_feed(const TokenSource& source) {
  return std::make_unique<typename FeedFor<Lexer>::Type>(source);
}

} // namespace pdagen::detail

#endif
