#pragma once

#include "grammar/lexicon.hpp"
#include "pdagen/detail/base.hpp"

#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace pdagen::tool {

using detail::Index;

/// What a match that ends in a state means: first lexer rules, counted from 1, and later actions. 0 is no match.
struct MatchOutcome {
  Index best = 0;
  Index otherwise = 0; ///< The best that needs neither the end of the input nor a whole word, if `best` does.
  bool at_end = false; ///< The rule `best` needs the end of the input. An action says so itself.
  auto operator<=>(const MatchOutcome&) const = default;
};

/// A deterministic automaton whose state 0 is dead.
struct Dfa {
  Index width = 0; ///< The number of symbols.
  std::vector<Index> targets;
  std::vector<MatchOutcome> outcomes;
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
