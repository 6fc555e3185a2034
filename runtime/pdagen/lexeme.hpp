#ifndef PDAGEN_LEXEME_HPP
#define PDAGEN_LEXEME_HPP

#include <cstddef>

namespace pdagen {

/// A token from the user's own lexer, and the bytes of the text that it stands for. There may be none.
template <class Token> struct Lexeme {
  Token token;
  std::size_t offset = 0;
  std::size_t length = 0;
};

} // namespace pdagen

#endif
