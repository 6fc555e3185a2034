#include "grammar/inclusions.hpp"

namespace pdagen::tool {

bool insert_except(TerminalSet& target, const TerminalSet& source, const TerminalSet& blocked) {
  if (blocked.empty()) return target.insert(source);
  TerminalSet allowed = source;
  allowed.erase(blocked);
  return target.insert(allowed);
}

void Inclusions::add(std::uint32_t target, std::uint32_t source, const TerminalSet& blocked) {
  sources_[target].push_back(source);
  blocked_[target].push_back(blocked);
}

void Inclusions::solve(std::span<TerminalSet> sets) const {
  const Components components = find_components(sources_);
  for (const auto& members : components.members) {
    const bool guarded = std::ranges::any_of(
        members, [&](std::uint32_t set) { return !std::ranges::all_of(blocked_[set], &TerminalSet::empty); });
    bool grew = pull(members, sets);
    while (guarded && grew) grew = pull(members, sets);
    if (guarded) continue;
    // With no guard in the way, the sets on a cycle are all equal.
    for (const std::uint32_t set : members) sets[members[0]].insert(sets[set]);
    for (const std::uint32_t set : members) sets[set].insert(sets[members[0]]);
  }
}

bool Inclusions::pull(const std::vector<std::uint32_t>& targets, std::span<TerminalSet> sets) const {
  bool grew = false;
  for (const std::uint32_t target : targets)
    for (std::size_t i = 0; i < sources_[target].size(); ++i)
      grew = insert_except(sets[target], sets[sources_[target][i]], blocked_[target][i]) || grew;
  return grew;
}

} // namespace pdagen::tool
