#pragma once

#include "cli/course/sheet.hpp"

#include <pdagen/detail/output/trace_labels.hpp>

#include <optional>

namespace pdagen::tool {

/// Writes one run as the chain of its configurations, and in LaTeX before that as the table that the text view has.
class TraceSheet : public Observer {
public:
  /// With `fused`, an expansion and the match of its first terminal are one move, as in `Pushdown`.
  TraceSheet(Sheet& sheet, bool fused) : sheet_(sheet), fused_(fused) {}

  void begin(const ObservedRun& run) override;
  void step(const Step& step, const StackView& stack) override;
  void end() override;

private:
  using Names = std::vector<std::string_view>;

  /// A configuration, as a link of a chain that may be taken back.
  struct Link {
    std::size_t step, row; ///< The step that leaves it, and that step's number in the table.
    std::size_t position;
    Names stack;
    std::optional<std::size_t> production;
  };

  std::string spelt(std::string_view name) const;
  std::string spelt(const Names& names, bool cut_before = false, bool cut_after = false) const;
  std::string tape_text(std::size_t first, std::size_t last, std::size_t most) const;
  std::string choice(std::size_t production) const;
  std::string dead_end(const Step& step, const Names& stack) const;
  void write_row(std::string_view number, const Link& state, const std::string& action);
  void write_table_rows(const Step& step, const Link& state);
  std::string configuration(const Link& link) const;
  void write_chain();

  Sheet& sheet_;
  bool fused_;
  const ObservedRun* run_ = nullptr;
  std::vector<ObservedRun::Production> productions_;
  std::vector<std::string_view> rules_; // Sorted.
  detail::TraceLabels labels_;
  std::vector<Link> chain_;
  /// The attempt that has come furthest is `chain_` up to `shared_`, and then these from last to first.
  std::vector<Link> given_up_;
  std::size_t shared_ = 0, furthest_ = 0;
  std::size_t rows_ = 0, recall_start_ = 0, recalled_symbols_ = 0;
  Step::Action last_ = Step::Action::expand;
};

} // namespace pdagen::tool
