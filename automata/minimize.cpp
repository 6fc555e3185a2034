#include "automata/minimize.hpp"

#include <map>
#include <numeric>

namespace pdagen::tool {
namespace {

/// States in blocks. A block's states lie side by side, with the marked ones first.
class Partition {
public:
  explicit Partition(Index size) : states_(size), places_(size), block_of_(size), blocks_{{0, 0, size}} {
    std::iota(states_.begin(), states_.end(), 0);
    std::iota(places_.begin(), places_.end(), 0);
  }

  Index size() const { return static_cast<Index>(blocks_.size()); }
  Index block_of(Index state) const { return block_of_[state]; }
  std::span<const Index> members(Index block) const {
    return {states_.data() + blocks_[block].first, blocks_[block].last - blocks_[block].first};
  }

  /// Splits each block that holds some of these distinct states. The smaller part becomes the new block.
  void split_by(const std::vector<Index>& states) {
    for (const Index state : states) mark(state);
    for (const Index state : states) split(block_of_[state]);
  }

private:
  struct Block {
    Index first, unmarked, last;
  };

  void mark(Index state) {
    const Index place = blocks_[block_of_[state]].unmarked++;
    const Index other = states_[place];
    std::swap(states_[place], states_[places_[state]]);
    std::swap(places_[state], places_[other]);
  }

  void split(Index block) {
    const auto [first, middle, last] = blocks_[block];
    blocks_[block].unmarked = first;
    if (middle == first || middle == last) return;
    Block larger{first, first, middle}, smaller{middle, middle, last};
    if (middle - first < last - middle) std::swap(larger, smaller);
    blocks_[block] = larger;
    for (Index place = smaller.first; place != smaller.last; ++place) block_of_[states_[place]] = size();
    blocks_.push_back(smaller);
  }

  std::vector<Index> states_, places_, block_of_;
  std::vector<Block> blocks_;
};

/// For each state, the places in `Dfa::targets` that lead to it.
std::vector<std::vector<Index>> incoming_edges(const Dfa& dfa) {
  std::vector<std::vector<Index>> edges(dfa.size());
  for (Index edge = 0; edge != dfa.targets.size(); ++edge) edges[dfa.targets[edge]].push_back(edge);
  return edges;
}

Partition equivalent_states(const Dfa& dfa) {
  Partition partition(dfa.size());
  std::map<Index, std::vector<Index>> by_outcome;
  for (Index state = 0; state != dfa.size(); ++state) by_outcome[dfa.outcomes[state]].push_back(state);
  for (const auto& [outcome, states] : by_outcome) partition.split_by(states);

  // Each new block serves as a splitter once. Block 0 need not: it is what the others leave over.
  const auto incoming = incoming_edges(dfa);
  std::vector<std::vector<Index>> sources(dfa.width);
  for (Index splitter = 1; splitter != partition.size(); ++splitter) {
    for (const Index state : partition.members(splitter))
      for (const Index edge : incoming[state]) sources[edge % dfa.width].push_back(edge / dfa.width);
    for (std::vector<Index>& states : sources) {
      partition.split_by(states);
      states.clear();
    }
  }
  return partition;
}

} // namespace

Dfa minimize(const Dfa& dfa) {
  const Partition partition = equivalent_states(dfa);
  std::vector<Index> numbers(partition.size(), detail::none), originals;
  const auto number_of = [&](Index state) {
    Index& number = numbers[partition.block_of(state)];
    if (number == detail::none) {
      number = static_cast<Index>(originals.size());
      originals.push_back(state);
    }
    return number;
  };

  Dfa minimal{.width = dfa.width};
  number_of(0);
  for (const Index start : dfa.starts) minimal.starts.push_back(number_of(start));
  while (minimal.size() != originals.size()) {
    const Index original = originals[minimal.size()];
    minimal.outcomes.push_back(dfa.outcomes[original]);
    for (const Index target : dfa.row(original)) minimal.targets.push_back(number_of(target));
  }
  return minimal;
}

} // namespace pdagen::tool
