#ifndef PDAGEN_DETAIL_SYMBOL_STACK_HPP
#define PDAGEN_DETAIL_SYMBOL_STACK_HPP

#include "../buffer.hpp"
#include "tables.hpp"

#include <cstring>

namespace pdagen::detail {

/// The machine's stack. It allocates nothing for shallow input, and always has room for one more Move.
class SymbolStack {
public:
  explicit SymbolStack(Budget& budget) : heap_(budget) {}
  SymbolStack(const SymbolStack&) = delete;
  SymbolStack& operator=(const SymbolStack&) = delete;

  Index* base() { return base_; }
  Index* limit() { return base_ + capacity_ - Move::capacity; }

  // For plain steps. In between, the machine keeps the top to itself.
  Index* top = nullptr;
  std::size_t size() const { return static_cast<std::size_t>(top - base_); }
  void reserve(std::size_t count) {
    if (limit() - top < static_cast<std::ptrdiff_t>(count)) top = grow(top, count);
  }
  void push(Index symbol) {
    reserve(1);
    *top++ = symbol;
  }

  /// Makes room for `count` more below the limit, and returns the new place of `end`.
  PDAGEN_COLD Index* grow(const Index* end, std::size_t count) {
    const auto size = static_cast<std::size_t>(end - base_);
    const bool on_heap = !heap_.empty();
    capacity_ = size + size / 2 + count + Move::capacity + 1;
    heap_.extend(capacity_, 0);
    if (!on_heap) std::memcpy(heap_.begin(), base_, size * sizeof(Index));
    base_ = heap_.begin();
    return base_ + size;
  }

private:
  static constexpr std::size_t local_capacity = 256;
  Index local_[local_capacity];
  Index* base_ = local_;
  std::size_t capacity_ = local_capacity;
  Buffer<Index> heap_;
};

} // namespace pdagen::detail

#endif
