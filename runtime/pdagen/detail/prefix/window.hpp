#ifndef PDAGEN_DETAIL_WINDOW_HPP
#define PDAGEN_DETAIL_WINDOW_HPP

#include "../../result.hpp"
#include "open_text.hpp"

#include <cstdlib>
#include <cstring>

namespace pdagen::detail {

class ByteSource {
public:
  /// Waits for one byte, and takes up to `most` if they are there. Tells how many, which is 0 only at the end.
  virtual std::size_t read(char* to, std::size_t most) = 0;
  /// At the end: whether the rest could not be read.
  virtual bool has_failed() const = 0;

protected:
  ~ByteSource() = default;
};

/// Note: streams.
///
/// A window holds the input from the end of the last sentence to as far as has been read. `recognize` is called on that
/// text for its longest prefix, and waits for more of it wherever that could change the answer. The text then grows in
/// place, so the parser goes on where it stood, however small the pieces are. It starts again only when the window is
/// full, which then doubles. The sentence that it finds is an ordinary text, for any of the parser's functions.
class Window final : public OpenText {
public:
  explicit Window(ByteSource& source, std::size_t least_room = std::size_t{256} << 10)
      : source_(source), least_room_(least_room) {}
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window() { std::free(data_); }

  std::string_view text() const override { return with_history().substr(begin_); }
  /// The same with what a message may show of the input before it.
  std::string_view with_history() const { return {data_ != nullptr ? data_ : "", size_}; }
  /// Of the text, in the input.
  std::size_t offset() const { return dropped_ + begin_; }
  bool has_ended() const { return has_ended_; }
  void pass(std::size_t count) { begin_ += count; }

  Wait wait() override {
    if (has_ended_) return Wait::has_ended;
    if (size_ == capacity_) return Wait::is_full;
    const std::size_t count = source_.read(data_ + size_, capacity_ - size_);
    size_ += count;
    if (count == 0) finish(source_.has_failed() ? "the input could not be read" : nullptr);
    return count != 0 ? Wait::has_grown : Wait::has_ended;
  }

  void make_room() override {
    if (begin_ > history) drop(begin_ - history);
    const std::size_t kept = size_ - begin_, wanted = kept > least_room_ ? kept : least_room_;
    const std::size_t most = most_text - (sizeof(std::size_t) == sizeof(Index) ? history : 0);
    if (kept == most) return finish("a sentence or line has 4 GB or more");
    const std::size_t capacity = size_ + (wanted < most - kept ? wanted : most - kept);
    void* const moved = std::realloc(data_, capacity);
    if (moved == nullptr) return finish("out of memory");
    data_ = static_cast<char*>(moved);
    capacity_ = capacity;
  }

  /// Waits until the text has so many bytes, and tells whether it has.
  bool has(std::size_t count) {
    while (size_ - begin_ < count && !has_ended_)
      if (wait() == Wait::is_full) make_room();
    return size_ - begin_ >= count;
  }

  /// Passes the last sentence and finds the next. If that succeeds with no `length`, the input is over.
  template <class Recognize> Result<> find_sentence(const Recognize& recognize, Options options) {
    pass(end);
    end = length = 0;
    options.prefix = true;
    options.recover = false;
    options.detail = this;
    return recognize(text(), options);
  }
  /// The options with which to parse that sentence.
  Options options_for_sentence(Options options) {
    options.prefix = options.recover = false;
    options.detail = this;
    return options;
  }

  /// The line and column in the input of an offset in the text.
  Location locate(std::size_t offset) const {
    if (begin_ > counted_.offset + 1) counted_ = counted_to(begin_ - 1); // Past a CR, it must see the next byte.
    return counted_to(begin_ + (offset < size_ - begin_ ? offset : size_ - begin_)).location;
  }

  /// An error in the text, with the lines and columns of the input, and offsets from which the text begins at `base`.
  Error placed(Error error, std::size_t base) const {
    const Location location = locate(error.offset);
    error.offset += base;
    error.line = location.line;
    error.column = location.column;
    for (Error& note : error.notes) note = placed(std::move(note), base);
    return error;
  }
  /// The errors of a result, as the input has them.
  std::vector<Error> placed(const Result<>& result) const {
    std::vector<Error> errors;
    for (const Error& error : result.errors()) errors.push_back(placed(error, offset()));
    return errors;
  }

private:
  static constexpr std::size_t history = 128, most_text = none - 1;

  void finish(const char* why) {
    has_ended_ = true;
    failure = why;
  }

  void drop(std::size_t count) {
    if (counted_.offset < count) counted_ = counted_to(count);
    std::memmove(data_, data_ + count, size_ - count);
    counted_.offset -= count;
    begin_ -= count;
    size_ -= count;
    dropped_ += count;
  }

  /// All of the input passes through this, so it counts in bulk. What has been parsed is well formed.
  Bookmark counted_to(std::size_t target) const {
    const std::string_view all = with_history(), before = all.substr(0, target);
    Bookmark mark = counted_;
    if (dropped_ + mark.offset == 0) mark = Bookmark::start_of(all, bytes ? Columns::bytes : Columns::characters);
    if (mark.offset >= target) return mark;
    std::size_t line_begin = mark.offset;
    for (const char line_end : {'\n', '\r'})
      for (std::size_t at = mark.offset; (at = before.find(line_end, at)) != std::string_view::npos;) {
        if (++at != all.size() && line_end == '\r' && all[at] == '\n') continue;
        mark.location = {mark.location.line + 1, 1};
        if (at > line_begin) line_begin = at;
      }
    for (const char byte : before.substr(line_begin)) mark.location.column += bytes || !is_continuation(byte) ? 1 : 0;
    mark.offset = target;
    return mark;
  }

  ByteSource& source_;
  std::size_t least_room_;
  char* data_ = nullptr;
  std::size_t begin_ = 0, size_ = 0, capacity_ = 0;
  std::size_t dropped_ = 0; // The bytes of the input before `data_`.
  mutable Bookmark counted_;
  bool has_ended_ = false;
};

} // namespace pdagen::detail

#endif
