#pragma once

#include "transforms/explain/explainer.hpp"

#include <functional>

namespace pdagen::tool {

/// The size that steps and forms may reach unless the user says otherwise.
std::size_t default_max_size(const Grammar& grammar);

/// What every pass reports to. It keeps the grammar within a size, and passes the working on if it is wanted.
class Working {
public:
  /// Past `max_size` it throws LimitReached, with a message that begins with `subject` and ends with `advice`.
  Working(const Grammar& grammar, std::size_t max_size, std::string subject, std::string advice,
          Explainer* explainer = nullptr);

  /// Starts a pass, and so ends the one before.
  void begin(std::string title);

  bool shown() const { return explainer_ != nullptr; }
  /// A line of working. Each `{}` stands for the next value, which is anything that `Explainer::piece` takes.
  template <class... Values> void say(std::string_view format, const Values&... values) {
    if (shown()) explainer_->add_line(false, format, {explainer_->piece(values)...});
  }
  /// A line under the last one said.
  template <class... Values> void detail(std::string_view format, const Values&... values) {
    if (shown()) explainer_->add_line(true, format, {explainer_->piece(values)...});
  }
  /// A line between passes, such as why the next is needed.
  template <class... Values> void remark(std::string_view format, const Values&... values) {
    end_stage();
    say(format, values...);
  }

  /// Tells that the grammar is about to be turned back to front, or back again.
  void mirror();
  /// The wording that fits the grammar as the user sees it.
  std::string_view sided(std::string_view left, std::string_view right) const { return mirrored_ ? right : left; }

  /// The grammar gains this alternative.
  void grow(std::span<const Symbol> symbols);
  /// The grammar loses the alternatives that this rule has.
  void shrink(RuleId rule);
  /// Counts symbols that were handled, kept or not. They are bounded in proportion to the size.
  void spend(std::size_t symbols);
  /// Throws if a grammar of this size would be too large.
  void require(std::size_t size) const;

  struct Mark {
    std::size_t size;
    Explainer::Place place;
  };
  Mark mark() const { return {size_, shown() ? explainer_->place() : Explainer::Place{}}; }
  /// Forgets a trial whose changes the caller takes back.
  void rewind(Mark mark);
  /// Runs whole passes under a lower limit. If they reach it they are forgotten, and the caller restores the grammar.
  bool attempt(std::size_t max_size, const std::function<void()>& passes);

private:
  void end_stage();
  [[noreturn]] void refuse(std::string_view what) const;

  const Grammar& grammar_;
  std::size_t max_size_;
  std::string subject_, advice_;
  Explainer* explainer_;
  std::size_t size_, spent_ = 0;
  bool mirrored_ = false;
};

} // namespace pdagen::tool
