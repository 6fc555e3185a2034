#include "analysis/dotted_rules.hpp"

namespace pdagen::tool {

DottedRules::DottedRules(const Grammar& resolved)
    : grammar_(resolved), first_(resolved),
      follow_(follow_sets(resolved, first_)), places_{{resolved.start}, {resolved.end_of_input()}},
      all_entries_(resolved.rules.size()) {
  for (const RuleId rule : resolved.rules.ids()) {
    for (const Alternative& alternative : resolved.rules[rule].alternatives) {
      all_entries_[rule].push_back(static_cast<Index>(places_.size()));
      Place last{std::nullopt, rule};
      for (const Symbol symbol : alternative.symbols) {
        if (symbol.is_marker())
          last.marker = symbol.marker();
        else
          places_.push_back({symbol, rule});
      }
      places_.push_back(last);
    }
  }
}

bool DottedRules::admits(Index place, TerminalId next) const {
  for (; places_[place].next; ++place) {
    const Symbol symbol = *places_[place].next;
    if (symbol.is_terminal()) return symbol.terminal() == next;
    if (symbol.is_guard() && grammar_.guards[symbol.guard()].forbidden.contains(next)) return false;
    if (symbol.is_rule() && first_.of(symbol.rule()).contains(next)) return true;
    if (!can_vanish(first_.nullable(), symbol)) return false;
  }
  return follow_[places_[place].rule].contains(next);
}

Index DottedRules::enter(Index place, TerminalId next) const {
  if (!admits(place, next)) return none;
  while (places_[place].next && places_[place].next->is_guard()) ++place;
  return place;
}

const std::vector<Index>& DottedRules::entries(RuleId rule, TerminalId next) {
  const auto [found, is_new] = entries_.try_emplace(std::uint64_t{index(rule)} << 32 | index(next));
  if (is_new)
    for (const Index entry : all_entries_[rule])
      if (const Index place = enter(entry, next); place != none) found->second.push_back(place);
  return found->second;
}

} // namespace pdagen::tool
