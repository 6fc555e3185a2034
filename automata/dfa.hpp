#pragma once

#include "grammar/lexicon.hpp"
#include "pdagen/detail/base.hpp"

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace pdagen::tool {

using detail::Index;

/// A deterministic automaton whose state 0 is dead.
struct Dfa {
  Index width = 0; ///< The number of symbols.
  std::vector<Index> targets;
  std::vector<Index> outcomes; ///< What a match that ends in each state means, as a number. 0 is no match.
  std::vector<Index> starts;

  Index size() const { return static_cast<Index>(outcomes.size()); }
  std::span<const Index> row(Index state) const { return {targets.data() + std::size_t{state} * width, width}; }
};

struct IndexesHash {
  std::size_t operator()(std::span<const Index> items) const {
    return std::hash<std::string_view>()({reinterpret_cast<const char*>(items.data()), items.size_bytes()});
  }
};

template <class Value> using IndexesMap = std::unordered_map<std::vector<Index>, Value, IndexesHash>;

} // namespace pdagen::tool
