#ifndef PDAGEN_ACTIONS_HPP
#define PDAGEN_ACTIONS_HPP

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace pdagen {

/// What an action gets for a token. `text` is part of the input.
struct TokenValue {
  std::string_view text;
  std::size_t offset = 0;

  operator std::string_view() const { return text; }
};

namespace detail {
/// No std::exception, so that an action's own handlers let it pass.
struct ActionFailure {
  std::string message;
  std::optional<std::size_t> offset;
  std::size_t length;
};
} // namespace detail

/// In an action: ends the parse with an error of kind `action` at that place in the input.
[[noreturn]] inline void fail(std::size_t offset, std::string message) {
  throw detail::ActionFailure{std::move(message), offset, 0};
}
[[noreturn]] inline void fail(TokenValue token, std::string message) {
  throw detail::ActionFailure{std::move(message), token.offset, token.text.size()};
}
/// The same at the token that was read last, which ends the action's phrase.
[[noreturn]] inline void fail(std::string message) { throw detail::ActionFailure{std::move(message), std::nullopt, 0}; }

} // namespace pdagen

#endif
