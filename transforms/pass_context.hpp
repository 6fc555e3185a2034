#pragma once

#include "transforms/explain/pass_log.hpp"
#include "transforms/size_budget.hpp"

#include <functional>

namespace pdagen::tool {

/// What every pass is given beside the grammar: a budget and a log, which begin and go back together.
class PassContext {
public:
  PassContext(const Grammar& grammar, std::size_t max_size, std::string subject, std::string advice,
              Explainer* explainer = nullptr)
      : budget(grammar, max_size, std::move(subject), std::move(advice)), log(explainer) {}

  /// Starts a pass, and so ends the one before.
  void begin(std::string title);

  struct Mark {
    std::size_t size;
    Explainer::Place place;
  };
  Mark mark() const { return {budget.size_, log.shown() ? log.explainer_->place() : Explainer::Place{}}; }
  /// Forgets a trial whose changes the caller takes back.
  void rewind(Mark mark);
  /// Runs whole passes under a lower limit. If they reach it they are forgotten, and the caller restores the grammar.
  bool attempt(std::size_t max_size, const std::function<void()>& passes);

  SizeBudget budget;
  PassLog log;
};

} // namespace pdagen::tool
