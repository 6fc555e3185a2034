#ifndef PDAGEN_LOCATION_HPP
#define PDAGEN_LOCATION_HPP

#include "detail/unicode.hpp"

#include <algorithm>
#include <vector>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// The bytes from `begin` up to but not including `end`.
struct Span {
  std::size_t begin = 0, end = 0;
};

/// Both count from 1. LF, CRLF and CR each end a line.
struct Location {
  std::size_t line = 1, column = 1;

  friend bool operator==(Location a, Location b) { return a.line == b.line && a.column == b.column; }
  friend bool operator!=(Location a, Location b) { return !(a == b); }
  friend bool operator<(Location a, Location b) { return a.line != b.line ? a.line < b.line : a.column < b.column; }
};

/// What a column counts.
enum class Columns {
  characters, ///< As errors do. A byte that is not UTF-8 is one, and a byte-order mark at the start is none.
  bytes,      ///< As errors do under `%bytes`.
  utf16,      ///< As `characters`, but one beyond U+FFFF is two, as language servers count.
};

namespace detail {

/// A place between two characters of a text, which can move on.
struct Bookmark {
  std::size_t offset = 0;
  Location location;

  static Bookmark start_of(std::string_view text, Columns columns) {
    const bool marked = columns != Columns::bytes && text.substr(0, byte_order_mark.size()) == byte_order_mark;
    return {marked ? byte_order_mark.size() : 0, {}};
  }

  /// Within a line.
  void pass_character(std::string_view text, Columns columns) {
    const std::size_t length = columns == Columns::bytes ? 1 : character_at(text, offset).length;
    offset += length;
    location.column += columns == Columns::utf16 && length == 4 ? 2 : 1;
  }

  /// To the first place that is not before `target`, or to the end.
  void move_to(std::string_view text, Columns columns, std::size_t target) {
    target = (std::min)(target, text.size());
    for (std::size_t i = offset; i < target; ++i)
      if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n"))
        *this = {i + 1, {location.line + 1, 1}};
    while (offset < target) pass_character(text, columns);
  }
};

} // namespace detail

/// Reads the text up to the offset. One that lies past the end stands for the end.
inline Location locate(std::string_view text, std::size_t offset, Columns columns = Columns::characters) {
  detail::Bookmark place = detail::Bookmark::start_of(text, columns);
  place.move_to(text, columns, offset);
  return place.location;
}

/// For many look-ups in one text, which must outlive it. None of them reads much of the text, however long its lines.
class LineIndex {
public:
  explicit LineIndex(std::string_view text, Columns columns = Columns::characters) : text_(text), columns_(columns) {
    Bookmark place = Bookmark::start_of(text, columns);
    for (std::size_t i = 0; i <= text.size() / stride; ++i) {
      place.move_to(text, columns, i * stride);
      marks_.push_back(place);
    }
  }

  std::string_view text() const { return text_; }
  /// One more than there are line ends.
  std::size_t line_count() const { return locate(text_.size()).line; }

  /// The same as `pdagen::locate`.
  Location locate(std::size_t offset) const {
    Bookmark place = marks_[(std::min)(offset, text_.size()) / stride];
    place.move_to(text_, columns_, offset);
    return place.location;
  }

  /// The way back. A column past its line stands for the end of that, and a line past the text for the text's end.
  std::size_t offset_of(Location wanted) const {
    const auto later = std::partition_point(marks_.begin() + 1, marks_.end(),
                                            [&](const Bookmark& mark) { return mark.location < wanted; });
    Bookmark place = later[-1];
    while (place.location.line < wanted.line && place.offset < text_.size())
      place.move_to(text_, columns_, place.offset + 1);
    while (place.location < wanted && place.offset < text_.size() && !is_line_end(place.offset))
      place.pass_character(text_, columns_);
    const bool splits_line_end = place.offset != 0 && text_.substr(place.offset - 1, 2) == "\r\n";
    return place.offset - (splits_line_end ? 1 : 0);
  }

  /// The line with that number, without its line end.
  Span line(std::size_t number) const { return {offset_of({number, 1}), offset_of({number, ~std::size_t{0}})}; }

private:
  using Bookmark = detail::Bookmark;
  static constexpr std::size_t stride = 128;

  bool is_line_end(std::size_t offset) const { return text_[offset] == '\n' || text_[offset] == '\r'; }

  std::string_view text_;
  Columns columns_;
  std::vector<Bookmark> marks_; // At each multiple of `stride`, or after the character that lies across it.
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
