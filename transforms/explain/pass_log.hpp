#pragma once

#include "transforms/explain/explainer.hpp"

namespace pdagen::tool {

/// Where passes say what they do, for `--explain`. Without an explainer it does nothing.
class PassLog {
public:
  explicit PassLog(Explainer* explainer) : explainer_(explainer) {}

  bool shown() const { return explainer_ != nullptr; }
  /// One line. Each `{}` stands for the next value, which is anything that `Explainer::fragment` takes.
  template <class... Values> void say(std::string_view format, const Values&... values) {
    if (shown()) explainer_->add_line(false, format, {explainer_->fragment(values)...});
  }
  /// A line under the last one said.
  template <class... Values> void detail(std::string_view format, const Values&... values) {
    if (shown()) explainer_->add_line(true, format, {explainer_->fragment(values)...});
  }
  /// A line between passes, such as why the next is needed.
  template <class... Values> void remark(std::string_view format, const Values&... values) {
    end_stage();
    say(format, values...);
  }

  /// Tells that the grammar is about to be turned back to front, or back again.
  void mirror() {
    end_stage();
    mirrored_ = !mirrored_;
    if (shown()) explainer_->mirror();
  }
  /// The wording that fits the grammar as the user sees it.
  std::string_view sided(std::string_view left, std::string_view right) const { return mirrored_ ? right : left; }

private:
  friend class PassContext;
  void end_stage() {
    if (shown()) explainer_->end_stage();
  }

  Explainer* explainer_;
  bool mirrored_ = false;
};

} // namespace pdagen::tool
