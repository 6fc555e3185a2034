#include "transforms/working.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

constexpr std::size_t work_per_size = 8, free_work = 1'000'000;

} // namespace

std::size_t default_max_size(const Grammar& grammar) {
  return std::max(limits::transformed_size, 4 * size_of(grammar));
}

Working::Working(const Grammar& grammar, std::size_t max_size, std::string subject, std::string advice,
                 Explainer* explainer)
    : grammar_(grammar), max_size_(max_size), subject_(std::move(subject)), advice_(std::move(advice)),
      explainer_(explainer), size_(size_of(grammar)) {}

void Working::begin(std::string title) {
  size_ = size_of(grammar_);
  spent_ = 0;
  if (shown()) explainer_->begin_stage(std::move(title));
}

void Working::end_stage() {
  if (shown()) explainer_->end_stage();
}

void Working::mirror() {
  end_stage();
  mirrored_ = !mirrored_;
  if (shown()) explainer_->mirror();
}

void Working::grow(std::span<const Symbol> symbols) {
  size_ += size_of(symbols);
  require(size_);
  spend(1 + symbols.size());
}

void Working::shrink(RuleId rule) {
  for (const Alternative& each : grammar_.rules[rule].alternatives) size_ -= std::min(size_, size_of(each.symbols));
}

void Working::spend(std::size_t symbols) {
  spent_ += symbols;
  if (spent_ > free_work && (spent_ - free_work) / work_per_size > max_size_)
    refuse("takes more work than is allowed for");
}

void Working::require(std::size_t size) const {
  if (size > max_size_) refuse("makes the grammar larger than");
}

void Working::refuse(std::string_view what) const {
  throw LimitReached({}, fmt::format("{} {} the size limit of {}; {}", subject_, what, max_size_, advice_));
}

void Working::rewind(Mark mark) {
  size_ = mark.size;
  if (shown()) explainer_->rewind(mark.place);
}

bool Working::attempt(std::size_t max_size, const std::function<void()>& passes) {
  end_stage();
  const Mark before = mark();
  const std::size_t usual = std::exchange(max_size_, std::min(max_size_, max_size));
  bool fits = true;
  try {
    passes();
  } catch (const LimitReached&) {
    rewind(before);
    fits = false;
  }
  max_size_ = usual;
  return fits;
}

} // namespace pdagen::tool
