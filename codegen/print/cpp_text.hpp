#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pdagen::tool {

/// Collects indented lines of C++.
class CodeWriter {
public:
  void line(std::string_view text = {});
  template <class First, class... Rest>
  void line(fmt::format_string<First, Rest...> format, First&& first, Rest&&... rest) {
    line(fmt::format(format, std::forward<First>(first), std::forward<Rest>(rest)...));
  }
  /// Writes `head {` and indents what follows.
  void open(std::string_view head);
  void close(std::string_view closer = "}");
  /// A line one step to the left, such as a label, `public:` or `} else {`.
  void outdented(std::string_view text);
  /// Text that brings its own indentation and line ends.
  void verbatim(std::string_view text) { text_ += text; }
  /// The items with commas between them, as many on a line as fit.
  void list(const std::vector<std::string>& items);

  /// Defines `constexpr type name[]` and returns an initialiser for a Slice of it: `{}` if there are no items.
  std::string array(std::string_view type, std::string_view name, const std::vector<std::string>& items);

  /// An empty writer for text that is to follow here, `deeper` steps further in.
  CodeWriter continuation(std::size_t deeper) const {
    CodeWriter next;
    next.depth_ = depth_ + deeper;
    return next;
  }

  const std::string& text() const { return text_; }

private:
  std::string text_;
  std::size_t depth_ = 0;
};

/// A string literal in plain ASCII for any bytes. One that holds a NUL needs its length passed along.
std::string cpp_string(std::string_view bytes);

/// `'a'` for a printable ASCII character and `0x0A` for any other byte.
std::string cpp_byte(std::uint8_t byte);

/// Text that is safe after `//`: one line, with no control characters, trigraphs or final backslash.
std::string cpp_comment(std::string_view text);

} // namespace pdagen::tool
