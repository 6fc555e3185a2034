#include "analysis/viable_items.hpp"

namespace pdagen::tool {

ViableItems::ViableItems(const Grammar& resolved)
    : grammar_(resolved), first_(resolved), follow_(follow_sets(resolved, first_)), items_(resolved) {}

bool ViableItems::stops(GuardId id, Lookahead next) const {
  const Guard& guard = grammar_.guards[id];
  return guard.forbidden.contains(next.terminal) ||
         (next.skips != none && guard.doubt_stops(next.terminal, next.skips));
}

bool ViableItems::admits(Index place, Lookahead next) const {
  for (;; ++place) {
    const DottedItem& item = items_[place];
    for (const Symbol passed : item.markers_and_guards())
      if (passed.is_guard() && stops(passed.guard(), next)) return false;
    if (!item.next) return follow_[item.rule].contains(next.terminal);
    if (item.next->is_terminal()) return item.next->terminal() == next.terminal;
    if (first_.of(item.next->rule()).contains(next.terminal)) return true;
    if (!can_vanish(first_.nullable(), *item.next)) return false;
  }
}

const std::vector<Index>& ViableItems::entries(RuleId rule, Lookahead next) {
  const auto [found, is_new] =
      entries_[next.skips].try_emplace(std::uint64_t{index(rule)} << 32 | index(next.terminal));
  if (is_new)
    for (const Index entry : items_.entries(rule))
      if (admits(entry, next)) found->second.push_back(entry);
  return found->second;
}

} // namespace pdagen::tool
