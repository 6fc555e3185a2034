#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pdagen::tool::textbook {

struct Quoted {
  std::string text; ///< With its escapes resolved. A backslash that starts no escape stands for itself.
  std::size_t size; ///< As written, with the quotes.
};

/// Reads the quoted terminal that starts `rest`, if the quote, straight or curly, is closed on its line.
std::optional<Quoted> read_quoted(std::string_view rest);

} // namespace pdagen::tool::textbook
