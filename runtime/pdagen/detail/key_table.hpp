#ifndef PDAGEN_DETAIL_KEY_TABLE_HPP
#define PDAGEN_DETAIL_KEY_TABLE_HPP

#include "buffer.hpp"

namespace pdagen::detail {

struct Key {
  Index a, b, c;
  bool operator==(const Key& other) const { return a == other.a && b == other.b && c == other.c; }
};

/// A hash table from three numbers to one, which empties in constant time.
class KeyTable {
public:
  explicit KeyTable(Budget& budget) : budget_(&budget), slots_(budget) {}

  /// The key's value, or `none`.
  Index find(Key key) const {
    if (count_ == 0) return none;
    const Slot& slot = slots_[place(key)];
    return slot.generation == generation_ ? slot.value : none;
  }

  /// False if the key was there already, and then it keeps its value.
  bool insert(Key key, Index value = 0) {
    if (count_ >= slots_.size() / 2) grow();
    Slot& slot = slots_[place(key)];
    if (slot.generation == generation_) return false;
    slot = {key, value, generation_};
    ++count_;
    return true;
  }

  void clear() {
    if (std::exchange(count_, 0) != 0 && ++generation_ == none) *this = KeyTable(*budget_);
  }

private:
  struct Slot {
    Key key;
    Index value, generation;
  };

  std::size_t place(Key key) const {
    std::uint64_t hash = (std::uint64_t{key.a} << 32 | key.b) * 0x9E3779B97F4A7C15U;
    hash = ((hash >> 32 ^ hash) + key.c) * 0xD6E8FEB86659FD93U;
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = (hash >> 32) & mask;
    while (slots_[at].generation == generation_ && !(slots_[at].key == key)) at = (at + 1) & mask;
    return at;
  }

  PDAGEN_NOINLINE void grow() {
    Buffer<Slot> old(*budget_);
    old.swap(slots_);
    slots_.extend(old.empty() ? 64 : std::size_t{old.size()} * 2, Slot{});
    for (const Slot& slot : old)
      if (slot.generation == generation_) slots_[place(slot.key)] = slot;
  }

  Budget* budget_;
  Buffer<Slot> slots_;
  Index count_ = 0, generation_ = 1;
};

} // namespace pdagen::detail

#endif
