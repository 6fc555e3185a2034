#ifndef PDAGEN_DETAIL_BUFFER_HPP
#define PDAGEN_DETAIL_BUFFER_HPP

#include "budget.hpp"
#include "huge_pages.hpp"

#include <cstdlib>
#include <cstring>
#include <type_traits>
#include <utility>

namespace pdagen::detail {

/// Gives a block of items room for at least `needed`, and for about twice as many as before.
PDAGEN_COLD inline void* grow_block(void* block, std::size_t& capacity, std::size_t needed, std::size_t item_size,
                                    Budget& budget) {
  const std::size_t most = none - 1 < Options::unlimited / item_size ? none - 1 : Options::unlimited / item_size;
  if (needed > most) budget.stop("the input needs more than four billion records");
  std::size_t more = capacity + 16;
  if (more > most - capacity) more = most - capacity;
  if (more > budget.memory_left() / item_size / 2) more = budget.memory_left() / item_size / 2;
  if (more < needed - capacity) more = needed - capacity;
  budget.borrow(more * item_size);
  void* const grown = std::realloc(block, (capacity + more) * item_size);
  if (grown == nullptr) budget.stop("out of memory");
  capacity += more;
  ask_for_huge_pages(grown, capacity * item_size);
  return grown;
}

/// A growing array of plain values that counts against a budget. It can grow in place, which std::vector cannot.
template <class T> class Buffer : Cleanup {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  explicit Buffer(Budget& budget) : Cleanup(budget.unwinder(), abandon), budget_(&budget) {}
  Buffer(Buffer&& other) noexcept : Buffer(*other.budget_) { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() {
    budget_->give_back(capacity_ * sizeof(T));
    std::free(items_);
  }

  Index size() const { return static_cast<Index>(size_); }
  bool empty() const { return size_ == 0; }
  std::size_t capacity() const { return capacity_; }
  T& operator[](std::size_t i) { return items_[i]; }
  const T& operator[](std::size_t i) const { return items_[i]; }
  T& back() { return items_[size_ - 1]; }
  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }

  /// Returns the new item's index.
  PDAGEN_INLINE Index push(T item) {
    return push(item, [this] { grow_by_one(); });
  }
  /// The same for an owner who knows better how far to grow. `make_room` is called when there is none left.
  template <class MakeRoom> PDAGEN_INLINE Index push(T item, MakeRoom make_room) {
    const std::size_t at = size_;
    if (PDAGEN_UNLIKELY(at == capacity_)) make_room();
    items_[at] = item;
    size_ = at + 1;
    return static_cast<Index>(at);
  }
  T pop() { return items_[--size_]; }
  void truncate(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }
  void drop_front(std::size_t count) {
    size_ -= count;
    if (count != 0) std::memmove(items_, items_ + count, size_ * sizeof(T));
  }
  /// Lengthens it with copies of `item`.
  PDAGEN_NOINLINE void extend(std::size_t size, T item) {
    reserve(size);
    while (size_ < size) items_[size_++] = item;
  }
  void assign(const Buffer& other) {
    clear();
    for (const T& item : other) push(item);
  }
  void reserve(std::size_t capacity) {
    if (capacity > capacity_) grow(capacity);
  }
  /// Makes the first room, if it has none, on top of the budget. It suits a small, fixed amount that a few buffers of a
  /// parse have.
  void reserve_uncounted(std::size_t capacity) {
    if (capacity_ != 0) return;
    budget_->give_back(capacity * sizeof(T));
    reserve(capacity);
  }
  /// Takes a block from std::malloc. It must have none yet, and the budget must allow this one.
  void adopt(T* block, std::size_t capacity) {
    budget_->borrow(capacity * sizeof(T));
    items_ = block;
    capacity_ = capacity;
  }
  /// Hands the items over, to be freed with std::free.
  T* release() {
    size_ = capacity_ = 0;
    return std::exchange(items_, nullptr);
  }
  void swap(Buffer& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    std::swap(budget_, other.budget_);
  }

private:
  static void abandon(Cleanup& cleanup) {
    auto& self = static_cast<Buffer&>(cleanup);
    Buffer(*self.budget_).swap(self);
  }

  PDAGEN_COLD void grow_by_one() { grow(size_ + 1); } // With no argument, each inlined `push` is shorter.
  void grow(std::size_t needed) {
    items_ = static_cast<T*>(grow_block(items_, capacity_, needed, sizeof(T), *budget_));
  }

  T* items_ = nullptr;
  std::size_t size_ = 0, capacity_ = 0;
  Budget* budget_;
};

} // namespace pdagen::detail

#endif
