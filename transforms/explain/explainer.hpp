#pragma once

#include "transforms/explain/explanation.hpp"

#include <string_view>
#include <unordered_map>

namespace pdagen::tool {

/// `rule -> parts[0] | parts[1] | ...` in a report.
struct Productions {
  RuleId rule;
  std::vector<Sequence> parts;
};

/// `rule -> symbols` in a report.
struct Production {
  RuleId rule;
  std::span<const Symbol> symbols;
};

/// A rule with all the alternatives that it has at the time, in a report.
struct WholeRule {
  RuleId rule;
};

/// Writes an Explanation while a grammar changes. Markers and guards are left out of it.
class Explainer {
public:
  using Fragment = Explanation::Fragment;

  Explainer(const Grammar& grammar, Explanation& explanation);

  void begin_step(std::string_view name);
  void end_step();
  /// Ends the stage before it. What a stage removes and adds is found by comparing the grammar at its two ends.
  void begin_stage(std::string title);
  void end_stage();
  /// Each `{}` in the format stands for the next fragment.
  void add_line(bool detail, std::string_view format, std::vector<Fragment> fragments);

  /// While the grammar is held back to front, it is still shown as the user knows it.
  void mirror() { mirrored_ = !mirrored_; }

  struct Place {
    std::size_t stages = 0, lines = 0;
  };
  Place place() const;
  /// Forgets what was reported since. The stage that was open then, if any, must be open still.
  void rewind(Place place);

  static Fragment fragment(std::string_view words) { return {.words = std::string(words)}; }
  static Fragment fragment(std::size_t number) { return fragment(std::to_string(number)); }
  Fragment fragment(Symbol symbol) { return fragment(std::span<const Symbol>(&symbol, 1)); }
  Fragment fragment(std::span<const Symbol> symbols);
  Fragment fragment(const std::vector<RuleId>& set);
  Fragment fragment(const Productions& productions);
  Fragment fragment(Production production);
  Fragment fragment(WholeRule whole);

private:
  RuleId lasting(const std::string& name);
  RuleId lasting(RuleId rule) { return lasting(grammar_.rules[rule].name); }
  Sequence lasting(std::span<const Symbol> symbols);
  std::vector<Fragment> snapshot();
  void count(std::size_t symbols);
  std::vector<Explanation::Stage>& stages() const { return explanation_.steps.back().stages; }

  const Grammar& grammar_;
  Explanation& explanation_;
  std::unordered_map<std::string, RuleId> names_;
  std::vector<Fragment> before_;
  bool open_ = false, mirrored_ = false;
  std::size_t length_ = 0;
};

} // namespace pdagen::tool
