#pragma once

#include <cstdint>
#include <memory>
#include <string>

namespace pdagen::tool {

/// A number of trees: exact however large, or infinite. Copies are cheap.
class Count {
public:
  explicit Count(std::uint64_t number = 0) : small_(number) {}
  static Count infinite() { return Count(endless); }

  bool is_zero() const { return !big_ && small_ == 0; }
  bool is_one() const { return !big_ && small_ == 1; }
  bool is_infinite() const { return !big_ && small_ == endless; }
  /// Whether it takes memory in proportion to its digits.
  bool is_big() const { return big_ != nullptr; }

  /// The work of multiplying it by `other`, in steps of a chart: none for small numbers.
  std::size_t steps_to_multiply(const Count& other) const;

  /// Adds `a` times `b`, neither of which may be zero or this very object.
  void add_product(const Count& a, const Count& b);

  /// Decimal digits, or `infinite`.
  std::string text() const;

private:
  struct Big;
  static constexpr std::uint64_t endless = ~std::uint64_t{0};

  std::uint64_t small_;
  std::shared_ptr<Big> big_;
};

} // namespace pdagen::tool
