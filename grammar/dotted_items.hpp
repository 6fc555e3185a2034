#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// An alternative with a dot in it: `A -> α . β`. The dot stands before a terminal or a rule, or at the end.
struct DottedItem {
  std::optional<Symbol> next; ///< None at the end.
  RuleId rule;
  std::uint32_t alternative = 0;
  std::span<const Symbol> symbols; ///< The whole alternative.
  std::uint32_t from = 0, dot = 0; ///< The markers and guards that lie directly before the dot begin at `from`.

  std::span<const Symbol> before() const { return symbols.first(dot); }
  std::span<const Symbol> rest() const { return symbols.subspan(dot); }
  std::span<const Symbol> markers_and_guards() const { return symbols.subspan(from, dot - from); }
};

/// Numbers the dotted items of a grammar, so that moving a dot on adds one. It refers to the grammar's alternatives.
class DottedItems {
public:
  /// Before the start rule, in an alternative of its own. The item after it is before the end of input.
  static constexpr std::uint32_t start = 0;
  /// The first item of the grammar's own alternatives.
  static constexpr std::uint32_t first_own = 3;

  explicit DottedItems(const Grammar& grammar);
  DottedItems(const DottedItems&) = delete;

  const DottedItem& operator[](std::uint32_t number) const { return items_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(items_.size()); }
  /// The first item of each alternative.
  const std::vector<std::uint32_t>& entries(RuleId rule) const { return entries_[rule]; }

private:
  void add(const Grammar& grammar, RuleId rule, std::uint32_t alternative, std::span<const Symbol> symbols);

  Sequence whole_input_;
  std::vector<DottedItem> items_;
  IdVector<RuleId, std::vector<std::uint32_t>> entries_;
};

} // namespace pdagen::tool
