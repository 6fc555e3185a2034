#pragma once

#include "grammar/ids.hpp"

#include <algorithm>
#include <bit>

namespace pdagen::tool {

/// A set of terminals, which may hold `Grammar::end_of_input()`. It grows as needed.
class TerminalSet {
public:
  bool contains(TerminalId id) const { return (word(index(id) / 64) >> index(id) % 64 & 1) != 0; }
  bool empty() const { return words_.empty(); }

  /// The inserting functions tell whether the set grew.
  bool insert(TerminalId id) {
    if (contains(id)) return false;
    words_.resize(std::max<std::size_t>(words_.size(), index(id) / 64 + 1));
    words_[index(id) / 64] |= std::uint64_t{1} << index(id) % 64;
    return true;
  }
  bool insert(const TerminalSet& other) {
    words_.resize(std::max(words_.size(), other.words_.size()));
    std::uint64_t added = 0;
    for (std::size_t i = 0; i < other.words_.size(); ++i) {
      added |= other.words_[i] & ~words_[i];
      words_[i] |= other.words_[i];
    }
    return added != 0;
  }
  void erase(const TerminalSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.word(i);
    trim();
  }
  void intersect(const TerminalSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.word(i);
    trim();
  }
  bool overlaps(const TerminalSet& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i)
      if ((words_[i] & other.word(i)) != 0) return true;
    return false;
  }

  /// In rising order.
  std::vector<TerminalId> members() const {
    std::vector<TerminalId> found;
    for (std::uint32_t i = 0; i < words_.size(); ++i)
      for (std::uint64_t rest = words_[i]; rest != 0; rest &= rest - 1)
        found.push_back(TerminalId{i * 64 + static_cast<std::uint32_t>(std::countr_zero(rest))});
    return found;
  }
  auto operator<=>(const TerminalSet&) const = default;

private:
  std::uint64_t word(std::size_t i) const { return i < words_.size() ? words_[i] : 0; }
  void trim() {
    while (!words_.empty() && words_.back() == 0) words_.pop_back();
  }
  std::vector<std::uint64_t> words_; // The last is never zero, so that equal sets compare equal.
};

} // namespace pdagen::tool
