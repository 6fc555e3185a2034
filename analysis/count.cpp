#include "analysis/count.hpp"

#include <boost/multiprecision/cpp_int.hpp>

namespace pdagen::tool {

struct Count::Big {
  boost::multiprecision::cpp_int number;
};

std::size_t Count::steps_to_multiply(const Count& other) const {
  constexpr std::size_t word_products_a_step = 64;
  const auto words = [](const Count& count) -> std::size_t {
    return count.big_ ? msb(count.big_->number) / 64 + 1 : 1;
  };
  return words(*this) * words(other) / word_products_a_step;
}

void Count::add_product(const Count& a, const Count& b) {
  if (is_infinite() || a.is_infinite() || b.is_infinite()) {
    *this = infinite();
  } else if (is_zero() && (a.is_one() || b.is_one())) {
    *this = a.is_one() ? b : a;
  } else if (!big_ && !a.big_ && !b.big_ && a.small_ <= (endless - 1 - small_) / b.small_) {
    small_ += a.small_ * b.small_;
  } else {
    if (big_.use_count() != 1) big_ = std::make_shared<Big>(big_ ? *big_ : Big{small_});
    const Big small_a{a.small_}, small_b{b.small_};
    big_->number += (a.big_ ? *a.big_ : small_a).number * (b.big_ ? *b.big_ : small_b).number;
  }
}

std::string Count::text() const {
  if (big_) return big_->number.str();
  return is_infinite() ? "infinite" : std::to_string(small_);
}

} // namespace pdagen::tool
