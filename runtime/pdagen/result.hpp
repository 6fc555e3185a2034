#ifndef PDAGEN_RESULT_HPP
#define PDAGEN_RESULT_HPP

#include "error.hpp"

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
  explicit Result(std::vector<Error> errors) : errors_(std::move(errors)) {}

  explicit operator bool() const { return errors_.empty(); }
  /// The first error. Throws std::out_of_range if there is none.
  const Error& error() const { return errors_.at(0); }
  const std::vector<Error>& errors() const { return errors_; }

private:
  std::vector<Error> errors_;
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
