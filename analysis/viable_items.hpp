#pragma once

#include "analysis/sentence.hpp"
#include "grammar/dotted_items.hpp"
#include "grammar/first_follow.hpp"

#include <map>
#include <unordered_map>

namespace pdagen::tool {

/// What comes next.
struct Lookahead {
  TerminalId terminal;
  Index skips = none; ///< The bits of the tested skips before it. With `none`, every condition on them holds.
  auto operator<=>(const Lookahead&) const = default;
};

/// Tells which dotted items the next terminal rules out. It refers to the grammar.
class ViableItems {
public:
  explicit ViableItems(const Grammar& resolved);

  const DottedItem& operator[](Index place) const { return items_[place]; }
  TerminalId end_of_input() const { return grammar_.end_of_input(); }
  bool tests_skips() const { return !grammar_.lexicon.tested_skips.empty(); }

  /// Whether `next` can come at this item, past the guards directly before its dot.
  bool admits(Index place, Lookahead next) const;
  /// Where those alternatives begin that `next` does not rule out.
  const std::vector<Index>& entries(RuleId rule, Lookahead next);

private:
  bool stops(GuardId guard, Lookahead next) const;

  const Grammar& grammar_;
  FirstSets first_;
  IdVector<RuleId, TerminalSet> follow_;
  DottedItems items_;
  std::map<Index, std::unordered_map<std::uint64_t, std::vector<Index>>> entries_; ///< First by skips.
};

} // namespace pdagen::tool
