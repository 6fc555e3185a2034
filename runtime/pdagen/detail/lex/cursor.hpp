#ifndef PDAGEN_DETAIL_CURSOR_HPP
#define PDAGEN_DETAIL_CURSOR_HPP

#include "../base.hpp"

namespace pdagen::detail {

/// Note: lexers.
///
/// A grammar's T terminals are the tokens 0 to T-1. Token T is the end of input, and T+1 is text that is no token.
/// Parsers pass the next token by value, as a Cursor, and work with any lexer that has these members:
///
///     using Position = ...;                      a pointer, such as `const Byte*`
///     Cursor<Position> start();                  the first token
///     Position finish(Cursor<Position> next);    where `next` ends, or null if it turns out to be malformed
///     template <Index token> Position finish(Cursor<Position> next);      the same, where the caller knows the token
///     Cursor<Position> advance(Position end);    the token after the one that ends there, past all that is skipped
///     Index begin_offset() const;                of the token that `start` or `advance` gave last
///     Index end_offset(Position end) const;
///     Saved save() const;  void restore(Saved);  cheap, and around looking further ahead with `finish` and `advance`
///
/// A lexer may leave a token unread until `finish` when its first byte already tells which it is. That is what fuses
/// it into a descent parser: one branch on the byte picks both the alternative and the code that reads the token.
/// Parsers never finish the tokens T and T+1.
template <class Position> struct Cursor {
  Position position; ///< The lexer's own business, but null only when parsing has failed.
  Index token;
  Index zero = 0; ///< Compilers spend instructions on keeping padding as it was.

  explicit operator bool() const { return position != nullptr; }
};

} // namespace pdagen::detail

#endif
