#pragma once

#include "analysis/sentence.hpp"
#include "grammar/dotted_items.hpp"
#include "grammar/first_follow.hpp"

#include <unordered_map>

namespace pdagen::tool {

/// Tells which dotted items the next terminal rules out. It refers to the grammar.
class ViableItems {
public:
  explicit ViableItems(const Grammar& resolved);

  const DottedItem& operator[](Index place) const { return items_[place]; }
  TerminalId end_of_input() const { return grammar_.end_of_input(); }

  /// Whether `next` can come at this item, past the guards directly before its dot.
  bool admits(Index place, TerminalId next) const;
  /// Where those alternatives begin that `next` does not rule out.
  const std::vector<Index>& entries(RuleId rule, TerminalId next);

private:
  const Grammar& grammar_;
  FirstSets first_;
  IdVector<RuleId, TerminalSet> follow_;
  DottedItems items_;
  std::unordered_map<std::uint64_t, std::vector<Index>> entries_;
};

} // namespace pdagen::tool
