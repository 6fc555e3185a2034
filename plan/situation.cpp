#include "plan/situation.hpp"

namespace pdagen::tool {

std::uint32_t preferred_in(const Situation& situation) {
  return std::ranges::min(situation.configs, {}, &Config::rank).rank;
}

Situation hopeless(const Situation& situation) {
  Situation lost;
  for (const std::uint32_t rank : ranks_in(situation)) lost.configs.push_back({Config::anything, 0, rank, true});
  return lost;
}

std::vector<std::uint32_t> ranks_in(const Situation& situation) {
  std::vector<std::uint32_t> ranks;
  for (const Config& config : situation.configs)
    if (const auto place = std::ranges::lower_bound(ranks, config.rank); place == ranks.end() || *place != config.rank)
      ranks.insert(place, config.rank);
  return ranks;
}

bool is_decided(const Situation& situation) {
  const std::uint32_t preferred = preferred_in(situation);
  for (auto first = situation.configs.begin(); first != situation.configs.end();) {
    const auto last = std::ranges::upper_bound(first, situation.configs.end(), first->stack, {}, &Config::stack);
    if (std::ranges::find(first, last, preferred, &Config::rank) == last) break;
    if ((first = last) == situation.configs.end()) return true;
  }
  return std::ranges::any_of(situation.configs, [&](const Config& config) {
    return config.rank == preferred && config.stack == Config::anything;
  });
}

} // namespace pdagen::tool
