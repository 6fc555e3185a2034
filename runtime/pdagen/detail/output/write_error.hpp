#ifndef PDAGEN_DETAIL_WRITE_ERROR_HPP
#define PDAGEN_DETAIL_WRITE_ERROR_HPP

#include "../../error.hpp"
#include "output.hpp"

namespace pdagen::detail {

inline void write_json_place(Output& out, const Error& error) {
  out << R"("offset":)" << error.offset << R"(,"line":)" << error.line << R"(,"column":)" << error.column;
}

/// The members of an error's JSON object, without the braces.
inline void write_json_members(Output& out, const Error& error) {
  write_json_place(out, error);
  out << R"(,"expected":[)";
  for (std::size_t i = 0; i < error.expected.size(); ++i)
    write_quoted(out << (i == 0 ? "" : ","), error.expected[i], Escape::json);
  write_quoted(out << R"(],"message":)", error.message, Escape::json);
  for (std::size_t i = 0; i < error.notes.size(); ++i) {
    write_json_place(out << (i == 0 ? R"(,"notes":[{)" : ",{"), error.notes[i]);
    write_quoted(out << R"(,"message":)", error.notes[i].message, Escape::json);
    out << (i + 1 == error.notes.size() ? "}]" : "}");
  }
  if (error.incomplete) out << R"(,"incomplete":true)";
  if (error.kind == Error::Kind::limit) out << R"(,"limit":true)";
  if (error.kind == Error::Kind::internal) out << R"(,"internal":true)";
}

/// The word in front of a message, and its colour as a terminal's escape sequence.
struct Heading {
  std::string_view word, colour;
};
inline constexpr Heading error_heading{"error", "\x1B[1;31m"};
inline constexpr Heading warning_heading{"warning", "\x1B[1;35m"};
inline constexpr Heading note_heading{"note", "\x1B[1;36m"};

/// Writes messages for people. Nothing that they quote can act on a terminal.
class MessageWriter {
public:
  MessageWriter(Output& out, bool colour) : out_(out), colour_(colour) {}

  /// `place: error: message`. Further lines of the message are indented.
  void headline(std::string_view place, Heading heading, std::string_view message) {
    write_escaped(out_ << style(bold), place, Escape::terminal);
    out_ << ": " << style(heading.colour) << heading.word << ':' << style(plain) << ' ';
    for (std::size_t end = 0; (end = message.find('\n')) != std::string_view::npos; message.remove_prefix(end + 1)) {
      write_escaped(out_, message.substr(0, end), Escape::message);
      out_ << "\n  ";
    }
    write_escaped(out_, message, Escape::message);
    out_ << '\n';
  }

  /// The headline for the error's place and message, the line of `text` that it is in, and a caret. Then its notes.
  void located(std::string_view file, Heading heading, const Error& error, std::string_view text) {
    const std::string line = std::to_string(error.line);
    headline(std::string(file) + ':' + line + ':' + std::to_string(error.column), heading, error.message);
    const std::size_t offset = error.offset < text.size() ? error.offset : text.size();
    const std::string margin(line.size() < 5 ? 5 : line.size() + 1, ' ');
    out_ << margin.substr(line.size()) << line << " | ";
    const Underline underline = write_excerpt(text, offset, error.length);
    out_ << '\n' << margin << " | " << std::string(underline.before, ' ') << style(heading.colour) << '^';
    out_ << std::string(underline.cells > 1 ? underline.cells - 1 : 0, '~') << style(plain) << '\n';
    for (const Error& note : error.notes) located(file, note_heading, note, text);
  }

private:
  static constexpr std::string_view bold = "\x1B[1m", plain = "\x1B[0m", ellipsis = "...";
  /// The bytes shown on each side of the caret.
  static constexpr std::size_t reach = 80;
  static constexpr std::size_t tab_cells = 4;

  struct Underline {
    std::size_t before = 0, cells = 0;
  };

  static bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }
  std::string_view style(std::string_view sequence) const { return colour_ ? sequence : ""; }

  static std::size_t excerpt_begin(std::string_view text, std::size_t offset) {
    std::size_t begin = offset;
    while (begin > 0 && offset - begin < reach && !is_line_end(text[begin - 1])) --begin;
    for (int back = 0; back < 3 && begin > 0 && begin < offset && is_continuation(text[begin]); ++back)
      if (!is_line_end(text[begin - 1])) --begin;
    return begin;
  }

  Underline write_excerpt(std::string_view text, std::size_t offset, std::size_t length) {
    if (offset >= byte_order_mark.size() && text.substr(0, byte_order_mark.size()) == byte_order_mark) {
      text.remove_prefix(byte_order_mark.size());
      offset -= byte_order_mark.size();
    }
    Underline underline;
    std::size_t at = excerpt_begin(text, offset);
    if (at > 0 && !is_line_end(text[at - 1])) {
      out_ << ellipsis;
      underline.before = ellipsis.size();
    }
    while (at < text.size() && at < offset + reach && !is_line_end(text[at])) {
      const Character character = character_at(text, at);
      const std::size_t cells = write_character(character, text.substr(at, character.length));
      at += character.length;
      if (at <= offset)
        underline.before += cells;
      else if (at - character.length < offset + length)
        underline.cells += cells;
    }
    if (at < text.size() && !is_line_end(text[at])) out_ << ellipsis;
    return underline;
  }

  /// Returns the cells that it took.
  std::size_t write_character(Character character, std::string_view bytes) {
    const std::string shown =
        character.code == '\t' ? std::string(tab_cells, ' ') : escape_of(character, Escape::terminal);
    out_ << (shown.empty() ? bytes : shown);
    return shown.empty() ? cells_of(character.code) : shown.size();
  }

  Output& out_;
  bool colour_;
};

} // namespace pdagen::detail

#endif
