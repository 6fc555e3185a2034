#ifndef PDAGEN_DETAIL_BUFFER_HPP
#define PDAGEN_DETAIL_BUFFER_HPP

#include "../options.hpp"
#include "base.hpp"

#include <cstdlib>
#include <type_traits>
#include <utility>

namespace pdagen::detail {

/// Thrown inside a parse, and turned into an Error before it leaves.
struct OverLimit {
  const char* message;
};

/// A place in the input: so many tokens from its start if `tokens` is set, and otherwise an offset.
struct Place {
  Index offset = 0, tokens = none;
};

/// What one parse may still spend, and how far it has come. Code that must be fast tells that only when it ends.
class Budget {
public:
  explicit Budget(const Options& options) : steps_(options.max_steps), memory_(options.max_memory) {}

  void step() {
    if (PDAGEN_UNLIKELY(steps_-- == 0)) throw OverLimit{out_of_steps};
  }
  void step(std::size_t count) {
    if (count > steps_) throw OverLimit{out_of_steps};
    steps_ -= count;
  }
  void grant(std::size_t steps) { steps_ += steps; }
  std::size_t steps_left() const { return steps_; }
  void spend(std::size_t steps) { steps_ -= steps; }
  void lift_step_limit() { steps_ = Options::unlimited; }
  std::size_t memory_left() const { return memory_; }
  void borrow(std::size_t bytes) {
    if (bytes > memory_) throw OverLimit{"the limit on memory was reached"};
    memory_ -= bytes;
  }
  void give_back(std::size_t bytes) { memory_ += bytes; }

  Place place() const { return place_; }
  void reach_offset(Index offset) { place_ = {offset, none}; }
  /// Of searches that follow each other, the furthest counts.
  void reach_token(Index tokens) {
    if (place_.tokens == none || place_.tokens < tokens) place_.tokens = tokens;
  }

private:
  static constexpr const char* out_of_steps = "the limit on steps was reached";

  std::size_t steps_, memory_;
  Place place_;
};

/// A growing array of plain values that counts against a budget. It can grow in place, which std::vector cannot.
template <class T> class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  explicit Buffer(Budget& budget) : budget_(&budget) {}
  Buffer(Buffer&& other) noexcept : budget_(other.budget_) { swap(other); }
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
  T& operator[](std::size_t i) { return items_[i]; }
  const T& operator[](std::size_t i) const { return items_[i]; }
  T& back() { return items_[size_ - 1]; }
  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }

  /// Returns the new item's index.
  PDAGEN_INLINE Index push(T item) {
    const std::size_t at = size_;
    if (PDAGEN_UNLIKELY(at == capacity_)) grow(at + 1);
    items_[at] = item;
    size_ = at + 1;
    return static_cast<Index>(at);
  }
  T pop() { return items_[--size_]; }
  void truncate(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }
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
  PDAGEN_COLD void grow(std::size_t needed) {
    constexpr std::size_t most = none - 1 < Options::unlimited / sizeof(T) ? none - 1 : Options::unlimited / sizeof(T);
    if (needed > most) throw OverLimit{"the input needs more than four billion records"};
    std::size_t more = capacity_ + 16;
    if (more > most - capacity_) more = most - capacity_;
    if (more > budget_->memory_left() / sizeof(T) / 2) more = budget_->memory_left() / sizeof(T) / 2;
    if (more < needed - capacity_) more = needed - capacity_;
    budget_->borrow(more * sizeof(T));
    void* grown = std::realloc(items_, (capacity_ + more) * sizeof(T));
    if (grown == nullptr) throw OverLimit{"out of memory"};
    items_ = static_cast<T*>(grown);
    capacity_ += more;
  }

  T* items_ = nullptr;
  std::size_t size_ = 0, capacity_ = 0;
  Budget* budget_;
};

} // namespace pdagen::detail

#endif
