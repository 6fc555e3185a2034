#ifndef PDAGEN_DETAIL_OUTPUT_HPP
#define PDAGEN_DETAIL_OUTPUT_HPP

#include "../unicode.hpp"

#include <string>
#include <string_view>
#include <utility>

namespace pdagen::detail {

/// Collects text. A derived class can pass it on piece by piece, so that a large result is never held whole.
class Output {
public:
  Output() = default;
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  virtual ~Output() = default;

  Output& operator<<(std::string_view text) {
    buffer_.append(text.data(), text.size());
    if (buffer_.size() >= piece_size) flush();
    return *this;
  }
  Output& operator<<(char character) {
    buffer_.push_back(character);
    return *this;
  }
  Output& operator<<(std::size_t number) { return *this << std::string_view(std::to_string(number)); }

  virtual void flush() {}
  /// What has been written and not passed on.
  std::string take() { return std::exchange(buffer_, {}); }

private:
  static constexpr std::size_t piece_size = std::size_t{64} << 10;
  std::string buffer_;
};

/// Who will read a text. For all of them, control characters become escapes.
enum class Escape {
  terminal, ///< Quotes and backslashes stay as they are.
  message,  ///< The same, and every invisible character is shown by its number.
  quoted,   ///< For people, between double quotes.
  json,     ///< Inside a string. JSON cannot hold a byte that is not UTF-8, so that becomes U+FFFD.
};

inline std::string hex_escape(std::string prefix, char32_t code, unsigned digits) {
  while (digits-- > 0) prefix += "0123456789abcdef"[code >> 4 * digits & 0xFU];
  return prefix;
}

inline std::string escape_in_message(Character character) {
  const char32_t code = character.code;
  if (code == '\t' || code == '\n' || code == '\r') return {'\\', "tn--r"[code - '\t']};
  if (character.valid && !is_invisible(code)) return {};
  std::string number = hex_escape("", code, !character.valid ? 2 : code > 0xFFFF ? 5 : 4);
  for (char& digit : number) digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
  return character.valid ? "<U+" + number + '>' : "\\x" + number;
}

/// What stands for a character, or nothing if it can stand for itself.
inline std::string escape_of(Character character, Escape style) {
  if (style == Escape::message) return escape_in_message(character);
  const char32_t code = character.code;
  if (!character.valid) return style == Escape::json ? "\\ufffd" : hex_escape("\\x", code, 2);
  if ((code == '"' || code == '\\') && style != Escape::terminal) return {'\\', static_cast<char>(code)};
  if (code >= '\b' && code <= '\r' && code != '\v') return {'\\', "btn-fr"[code - '\b']};
  return is_control(code) ? hex_escape("\\u", code, 4) : std::string();
}

inline void write_escaped(Output& out, std::string_view text, Escape style) {
  std::size_t written = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto byte = static_cast<Byte>(text[at]);
    if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\') {
      ++at;
      continue;
    }
    const Character character = character_at(text, at);
    if (const std::string escape = escape_of(character, style); !escape.empty()) {
      out << text.substr(written, at - written) << escape;
      written = at + character.length;
    }
    at += character.length;
  }
  out << text.substr(written);
}

inline void write_quoted(Output& out, std::string_view text, Escape style) {
  write_escaped(out << '"', text, style);
  out << '"';
}

/// A text that is safe to show on a terminal.
inline std::string visible(std::string_view text, Escape style = Escape::terminal) {
  Output out;
  write_escaped(out, text, style);
  return out.take();
}

/// A text as a message shows it.
inline std::string legible(std::string_view text) { return visible(text, Escape::message); }

/// A text for a quoted label of Graphviz, which has escapes of its own and also reads HTML entities.
inline void write_dot_text(Output& out, std::string_view text) {
  for (const char character : visible(text)) {
    if (character == '"' || character == '\\') out << '\\';
    out << character;
    if (character == '&') out << "amp;";
  }
}

} // namespace pdagen::detail

#endif
