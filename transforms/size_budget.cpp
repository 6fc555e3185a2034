#include "transforms/size_budget.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

constexpr std::size_t work_per_size = 8, free_work = 1'000'000;

} // namespace

std::size_t default_max_size(const Grammar& grammar) {
  return std::max(limits::transformed_size, 4 * size_of(grammar));
}

SizeBudget::SizeBudget(const Grammar& grammar, std::size_t max_size, std::string subject, std::string advice)
    : grammar_(grammar), max_size_(max_size), subject_(std::move(subject)), advice_(std::move(advice)),
      size_(size_of(grammar)) {}

void SizeBudget::grow(std::span<const Symbol> symbols) {
  size_ += size_of(symbols);
  require(size_);
  spend(1 + symbols.size());
}

void SizeBudget::shrink(RuleId rule) {
  for (const Alternative& each : grammar_.rules[rule].alternatives) size_ -= std::min(size_, size_of(each.symbols));
}

void SizeBudget::spend(std::size_t symbols) {
  spent_ += symbols;
  if (spent_ > free_work && (spent_ - free_work) / work_per_size > max_size_)
    refuse("takes more work than is allowed for");
}

void SizeBudget::require(std::size_t size) const {
  if (size > max_size_) refuse("makes the grammar larger than");
}

void SizeBudget::refuse(std::string_view what) const {
  throw LimitReached({}, fmt::format("{} {} the size limit of {}; {}", subject_, what, max_size_, advice_));
}

} // namespace pdagen::tool
