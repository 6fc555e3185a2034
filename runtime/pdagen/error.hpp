#ifndef PDAGEN_ERROR_HPP
#define PDAGEN_ERROR_HPP

#include "detail/version.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// Why a text was not accepted.
struct Error {
  enum class Kind {
    syntax,   ///< The text is no sentence.
    action,   ///< An action called `fail` or returned an ActionFailure.
    limit,    ///< A limit was reached before that was known.
    internal, ///< The parser's own parts disagree about the text, which is a bug in pdagen.
  };
  Kind kind = Kind::syntax;
  std::size_t offset = 0;            ///< In bytes, from 0.
  std::size_t length = 0;            ///< Of the offending text, in bytes.
  std::size_t line = 1;              ///< From 1.
  std::size_t column = 1;            ///< From 1, in characters.
  std::string found;                 ///< The token's name, `$end`, or nothing for text that is no token.
  std::vector<std::string> expected; ///< The names of the tokens that could have come.
  std::string message;               ///< All of that but the position, as a phrase.
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
