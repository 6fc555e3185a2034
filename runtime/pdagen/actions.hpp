#ifndef PDAGEN_ACTIONS_HPP
#define PDAGEN_ACTIONS_HPP

#include "location.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// What an action gets for a token. `text` is part of the input.
struct TokenValue {
  std::string_view text;
  std::size_t offset = 0;

  operator std::string_view() const { return text; }
};

/// An action that returns this ends the parse with an error of kind `action` at that place in the input.
struct ActionFailure {
  ActionFailure(std::size_t at, std::string why) : message(std::move(why)), offset(at) {}
  ActionFailure(TokenValue token, std::string why)
      : message(std::move(why)), offset(token.offset), length(token.text.size()) {}
  ActionFailure(Span span, std::string why)
      : message(std::move(why)), offset(span.begin), length(span.end - span.begin) {}
  /// At the token that was read last, which ends the action's phrase.
  explicit ActionFailure(std::string why) : message(std::move(why)) {}

  std::string message;
  std::optional<std::size_t> offset;
  std::size_t length = 0;
};

#if PDAGEN_EXCEPTIONS
/// The same from anywhere below an action. What it throws is no std::exception, so the action's handlers let it pass.
[[noreturn]] inline void fail(std::size_t offset, std::string message) {
  throw ActionFailure(offset, std::move(message));
}
[[noreturn]] inline void fail(TokenValue token, std::string message) { throw ActionFailure(token, std::move(message)); }
[[noreturn]] inline void fail(Span span, std::string message) { throw ActionFailure(span, std::move(message)); }
[[noreturn]] inline void fail(std::string message) { throw ActionFailure(std::move(message)); }
#else
template <class... Arguments> [[noreturn]] void fail(const Arguments&... /*arguments*/) {
  static_assert(sizeof...(Arguments) == 0, "pdagen::fail needs exceptions; write return pdagen::ActionFailure(...);");
}
#endif

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
