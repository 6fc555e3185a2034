#ifndef PDAGEN_STREAM_HPP
#define PDAGEN_STREAM_HPP

#include "detail/prefix/window.hpp"

#include <iosfwd>
#include <type_traits>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// What the callback of a stream gets: the result for one sentence, and its place. Offsets in it, as of nodes and of
/// tokens, count from the start of `text()`. That text, and so whatever refers to it, lasts until the callback returns.
template <class T = void> class Sentence : public Result<T> {
public:
  Sentence(Result<T> result, const detail::Window& window) : Result<T>(std::move(result)), window_(&window) {}

  /// From the end of the sentence before, and so with the skipped text in between, to the end of its last token.
  std::string_view text() const { return window_->text().substr(0, window_->end); }
  /// Where that begins in the stream.
  std::size_t offset() const { return window_->offset(); }
  /// The line and column in the stream of an offset in `text()`.
  Location locate(std::size_t offset) const { return window_->locate(offset); }

private:
  const detail::Window* window_;
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

namespace pdagen::detail {

/// A template, so that only those who read a stream need <istream>.
template <class Stream> class StreamSource final : public ByteSource {
public:
  explicit StreamSource(Stream& stream) : stream_(stream) {}

  std::size_t read(char* to, std::size_t most) override {
    if (!stream_.good() || stream_.peek() == Stream::traits_type::eof()) return 0;
    std::size_t count = 0;
    while (count != most && stream_.good() && stream_.rdbuf()->in_avail() > 0) {
      const auto taken = stream_.readsome(to + count, static_cast<std::streamsize>(most - count));
      if (taken == 0) break;
      count += static_cast<std::size_t>(taken);
    }
    return count != 0 ? count : stream_.get(*to) ? 1 : 0; // A stream with no buffer never says that it has any.
  }
  bool has_failed() const override { return stream_.bad() || !stream_.eof(); }

private:
  Stream& stream_;
};

/// Tells whether to go on.
template <class T, class Visit> bool deliver(Result<T>&& result, const Window& window, Visit& visit) {
  Sentence<T> sentence(std::move(result), window);
  if constexpr (std::is_void_v<decltype(visit(sentence))>)
    return visit(sentence), true;
  else
    return static_cast<bool>(visit(sentence));
}

/// `recognize` and `parse` are called with `(std::string_view, const Options&)`. With no `parse`, that is `nullptr`.
template <class Visit, class Recognize, class Parse>
Result<> for_each_sentence(Window& window, Visit& visit, const Options& options, Recognize recognize, Parse parse) {
  constexpr bool parses = !std::is_null_pointer_v<Parse>;
  Options finding = options;
  if (parses) finding.observer = nullptr, finding.keep_skipped = false;
  for (bool goes_on = true; goes_on;) {
    Result<> found = window.find_sentence(recognize, finding);
    if (!found) return Result<>(window.placed(found));
    if (window.length == 0) break;
    if constexpr (parses) {
      auto result = parse(window.text().substr(0, window.length), window.options_for_sentence(options));
      if (!result) return Result<>(window.placed(result));
      goes_on = deliver(std::move(result), window, visit);
    } else {
      goes_on = deliver(std::move(found), window, visit);
    }
  }
  return Result<>({}, {}, window.offset() + window.end);
}

template <class Stream, class Visit, class Recognize, class Parse>
Result<> read_sentences(Stream& input, Visit& visit, const Options& options, Recognize recognize, Parse parse) {
  StreamSource<Stream> source(input);
  Window window(source);
  return for_each_sentence(window, visit, options, recognize, parse);
}

} // namespace pdagen::detail

#endif
