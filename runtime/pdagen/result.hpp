#ifndef PDAGEN_RESULT_HPP
#define PDAGEN_RESULT_HPP

#include "error.hpp"
#include "skip.hpp"

#include <optional>
#include <stdexcept>
#include <utility>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

template <class T = void> class Result;

/// True if the text was accepted. Otherwise it has at least one error.
template <> class [[nodiscard]] Result<void> {
public:
  Result() = default;
  explicit Result(std::vector<Error> errors, std::vector<Skip> skipped = {}, std::size_t end = 0)
      : errors_(std::move(errors)), skipped_(std::move(skipped)), end_(end) {}

  explicit operator bool() const { return errors_.empty(); }
  /// The first error. Throws std::out_of_range if there is none.
  const Error& error() const { return errors_.at(0); }
  const std::vector<Error>& errors() const { return errors_; }
  /// How much of the text was accepted: with `Options::prefix` the offset after the last token, and otherwise all.
  std::size_t end() const { return end_; }

  /// With `Options::keep_skipped`, the named skips in order, if the text was accepted or recovery has mended it.
  const std::vector<Skip>& skipped() const { return skipped_; }
  /// Those between a phrase and the token before it, and between it and the token after.
  std::vector<Skip> skipped_before(Span phrase) const { return skipped_where(&Span::end, phrase.begin); }
  std::vector<Skip> skipped_after(Span phrase) const { return skipped_where(&Span::begin, phrase.end); }
  /// The same for a node, or anything else that has a `span()`.
  template <class Phrase> auto skipped_before(const Phrase& phrase) const -> decltype(skipped_before(phrase.span())) {
    return skipped_before(phrase.span());
  }
  template <class Phrase> auto skipped_after(const Phrase& phrase) const -> decltype(skipped_after(phrase.span())) {
    return skipped_after(phrase.span());
  }

private:
  std::vector<Skip> skipped_where(std::size_t Span::*side, std::size_t offset) const {
    const auto first = std::partition_point(skipped_.begin(), skipped_.end(),
                                            [&](const Skip& skip) { return skip.gap.*side < offset; });
    return {first, std::find_if(first, skipped_.end(), [&](const Skip& skip) { return skip.gap.*side != offset; })};
  }

  std::vector<Error> errors_;
  std::vector<Skip> skipped_;
  std::size_t end_ = 0;
};

/// A verdict with the value that parsing made. After recovery, a tree comes with errors.
template <class T> class [[nodiscard]] Result : public Result<void> {
public:
  Result(Result<void> verdict, std::optional<T> value) : Result<void>(std::move(verdict)), value_(std::move(value)) {}

  bool has_value() const { return value_.has_value(); }
  /// These throw std::bad_optional_access if there is no value.
  T& operator*() & { return value_.value(); }
  const T& operator*() const& { return value_.value(); }
  T operator*() && { return std::move(value_).value(); }
  T* operator->() { return &value_.value(); }
  const T* operator->() const { return &value_.value(); }

private:
  std::optional<T> value_;
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
