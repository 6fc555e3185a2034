#include "transforms/pass_context.hpp"

#include <algorithm>
#include <utility>

namespace pdagen::tool {

void PassContext::begin(std::string title) {
  budget.size_ = size_of(budget.grammar_);
  budget.spent_ = 0;
  if (log.shown()) log.explainer_->begin_stage(std::move(title));
}

void PassContext::rewind(Mark mark) {
  budget.size_ = mark.size;
  if (log.shown()) log.explainer_->rewind(mark.place);
}

bool PassContext::attempt(std::size_t max_size, const std::function<void()>& passes) {
  log.end_stage();
  const Mark before = mark();
  const std::size_t usual = std::exchange(budget.max_size_, std::min(budget.max_size_, max_size));
  bool fits = true;
  try {
    passes();
  } catch (const LimitReached&) {
    rewind(before);
    fits = false;
  }
  budget.max_size_ = usual;
  return fits;
}

} // namespace pdagen::tool
