#include "analysis/viable_items.hpp"

namespace pdagen::tool {

ViableItems::ViableItems(const Grammar& resolved)
    : grammar_(resolved), first_(resolved), follow_(follow_sets(resolved, first_)), items_(resolved) {}

bool ViableItems::admits(Index place, TerminalId next) const {
  for (;; ++place) {
    const DottedItem& item = items_[place];
    for (const Symbol passed : item.markers_and_guards())
      if (passed.is_guard() && grammar_.guards[passed.guard()].forbidden.contains(next)) return false;
    if (!item.next) return follow_[item.rule].contains(next);
    if (item.next->is_terminal()) return item.next->terminal() == next;
    if (first_.of(item.next->rule()).contains(next)) return true;
    if (!can_vanish(first_.nullable(), *item.next)) return false;
  }
}

const std::vector<Index>& ViableItems::entries(RuleId rule, TerminalId next) {
  const auto [found, is_new] = entries_.try_emplace(std::uint64_t{index(rule)} << 32 | index(next));
  if (is_new)
    for (const Index entry : items_.entries(rule))
      if (admits(entry, next)) found->second.push_back(entry);
  return found->second;
}

} // namespace pdagen::tool
