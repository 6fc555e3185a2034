#ifndef PDAGEN_ERROR_HPP
#define PDAGEN_ERROR_HPP

#include "location.hpp"

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// Why a text was not accepted.
struct Error {
  enum class Kind {
    syntax,   ///< The text is no sentence.
    action,   ///< An action called `fail` or returned an ActionFailure, or `make_error` made it.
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
  std::vector<Error> notes;          ///< Other places that bear on it, each with a message of its own.
  /// Whether more text might mend it: it is at the end of the input, or in a string, a comment or the like that the
  /// input ends in.
  bool incomplete = false;
};

namespace detail {
inline Error placed_error(std::string_view text, Span span, Location location, std::string message) {
  Error error;
  error.kind = Error::Kind::action;
  error.offset = (std::min)(span.begin, text.size());
  error.length = std::clamp(span.end, error.offset, text.size()) - error.offset;
  error.line = location.line;
  error.column = location.column;
  error.message = std::move(message);
  return error;
}
} // namespace detail

/// An error or a note of your own about a part of the text, for `render_error` and `to_json`.
inline Error make_error(std::string_view text, Span span, std::string message) {
  return detail::placed_error(text, span, locate(text, span.begin), std::move(message));
}
/// The same without reading the text from its start, and with the index's kind of columns.
inline Error make_error(const LineIndex& index, Span span, std::string message) {
  return detail::placed_error(index.text(), span, index.locate(span.begin), std::move(message));
}

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
