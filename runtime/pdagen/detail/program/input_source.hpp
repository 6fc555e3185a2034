#ifndef PDAGEN_DETAIL_INPUT_SOURCE_HPP
#define PDAGEN_DETAIL_INPUT_SOURCE_HPP

#include "../prefix/window.hpp"
#include "console.hpp"

namespace pdagen::detail::console {

/// A program's input in pieces, as they come.
class InputSource final : public ByteSource {
public:
  /// A text that is all there.
  InputSource(std::string text, Output& out) : out_(out), opened_(nullptr), ready_(std::move(text)) {}
  /// A file, or with `-` standard input. Unless it is one of `bytes`, a mark of UTF-16 has it converted.
  InputSource(const std::string& path, bool bytes, Output& out)
      : out_(out), name_(shown_path(path)), opened_(path == "-" ? nullptr : std::fopen(path.c_str(), "rb")),
        file_(path == "-" ? stdin : opened_.handle), is_plain_(bytes) {
    if (file_ == nullptr) fail();
  }

  std::size_t read(char* to, std::size_t most) override {
    while (taken_ == ready_.size() && file_ != nullptr && !is_plain_) decode_more();
    if (taken_ == ready_.size()) return read_from_file(to, most);
    const std::size_t count = ready_.copy(to, most, taken_);
    taken_ += count;
    return count;
  }
  bool has_failed() const override { return failure_.has_value(); }
  const std::optional<Failure>& failure() const { return failure_; }

private:
  void fail() { failure_ = system_failure("cannot read " + name_); }

  /// Whoever writes the input may be waiting for the results so far.
  std::size_t read_from_file(char* to, std::size_t most) {
    if (file_ == nullptr) return 0;
    out_.flush();
    const std::size_t count = read_what_is_there(to, most);
    if (count == 0) file_ = nullptr;
    return count;
  }

  std::size_t read_what_is_there(char* to, std::size_t most) {
#if __has_include(<unistd.h>)
    constexpr std::size_t most_at_once = 1 << 20;
    for (;;) {
      const auto count = ::read(fileno(file_), to, static_cast<unsigned>(most < most_at_once ? most : most_at_once));
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) return fail(), 0;
    }
#else
    // Standard C cannot tell what is there, but a line most often comes whole.
    std::size_t count = 0;
    for (int byte = 0; count != most && byte != '\n' && (byte = std::getc(file_)) != EOF;)
      to[count++] = static_cast<char>(byte);
    if (count == 0 && std::ferror(file_) != 0) fail();
    return count;
#endif
  }

  /// `raw_` keeps the mark, and the part of a character that has come.
  void decode_more() {
    char piece[1 << 15];
    raw_.append(piece, read_from_file(piece, sizeof piece));
    const bool goes_on = file_ != nullptr;
    if (goes_on && (raw_ == "\xFF" || raw_ == "\xFE")) return;
    taken_ = 0;
    is_plain_ = !has_utf16_mark(raw_);
    if (is_plain_) return ready_.swap(raw_);
    std::size_t whole = goes_on ? raw_.size() / 2 * 2 : raw_.size();
    if (goes_on && (static_cast<Byte>(raw_[whole - (raw_[0] == '\xFE' ? 2 : 1)]) & 0xFCU) == 0xD8) whole -= 2;
    ready_ = utf8_from_utf16(std::string_view(raw_).substr(0, whole));
    raw_.erase(2, whole - 2);
  }

  Output& out_;
  std::string name_;
  OpenFile opened_;
  std::FILE* file_ = nullptr; // Null once it has ended.
  bool is_plain_ = true;
  std::string raw_, ready_;
  std::size_t taken_ = 0;
  std::optional<Failure> failure_;
};

} // namespace pdagen::detail::console

#endif
