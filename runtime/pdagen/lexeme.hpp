#ifndef PDAGEN_LEXEME_HPP
#define PDAGEN_LEXEME_HPP

#include "detail/version.hpp"

#include <cstddef>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// A token from the user's own lexer, and the bytes of the text that it stands for. There may be none.
template <class Token> struct Lexeme {
  Token token;
  std::size_t offset = 0;
  std::size_t length = 0;
  /// For `Token::invalid`, what is wrong: the whole message of the error. It must last until the parse returns.
  const char* message = nullptr;
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
