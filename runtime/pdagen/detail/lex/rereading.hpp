#ifndef PDAGEN_DETAIL_REREADING_HPP
#define PDAGEN_DETAIL_REREADING_HPP

#include "inputs.hpp"

namespace pdagen::detail {

/// A lexer with no modes, which goes back to a token by cutting the text again from there. Its positions are offsets.
template <class Lexer> class Rereading : public Lexer {
public:
  using Position = typename Lexer::Position;

  explicit Rereading(const TokenSource& source)
      : Lexer(lexer_of<Lexer>(source)), text_(reinterpret_cast<Position>(source.text.data())) {}

  Index position() const { return this->begin_offset(); }
  Cursor<Position> go_to(Index offset) { return offset == 0 ? this->start() : this->advance(text_ + offset); }
  void set_alarm(Index offset) { alarm_ = address(text_) + offset; }
  bool is_past_alarm(Cursor<Position> next) const { return address(next.position) >= alarm_; }

private:
  static std::uint64_t address(Position position) { return reinterpret_cast<std::uintptr_t>(position); }

  Position text_;
  std::uint64_t alarm_ = 0; // It may lie past the text, where no pointer may.
};

template <class Lexer> inline constexpr bool is_rereading = false;
template <class Lexer> inline constexpr bool is_rereading<Rereading<Lexer>> = true;

} // namespace pdagen::detail

#endif
