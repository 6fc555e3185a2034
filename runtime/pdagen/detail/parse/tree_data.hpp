#ifndef PDAGEN_DETAIL_TREE_DATA_HPP
#define PDAGEN_DETAIL_TREE_DATA_HPP

#include "../base.hpp"

#include <atomic>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace pdagen::detail {

struct AlternativeInfo {
  Index rule;
  Index number; ///< From 1.
  Index label;  ///< 0 if it has none.
};

// clang-format off
#define PDAGEN_VOCABULARY_FIELDS(FIELD)                                                 \
  FIELD(Slice<std::string_view>, tokens) /* The last two are `$end` and `$error`. */    \
  FIELD(Slice<std::string_view>, rules)                                                 \
  FIELD(Slice<std::string_view>, labels) /* The first is empty. */                      \
  FIELD(Slice<std::string_view>, fields) /* Likewise. */                                \
  FIELD(Slice<AlternativeInfo>, alternatives)
// clang-format on

/// What the numbers in a tree stand for, in the author's grammar.
struct Vocabulary {
  PDAGEN_VOCABULARY_FIELDS(PDAGEN_DECLARE_FIELD)
};

/// A node. A tree is an array of them in post-order, so a subtree is a run that ends with its root.
struct Record {
  static constexpr Index kind_bits = 21, field_bits = 32 - kind_bits;
  static constexpr Index most_kinds = (1U << kind_bits) - 1, most_fields = (1U << field_bits) - 1;

  Record() = default;
  Record(Index its_kind, Index second, Index its_end)
      : kind(its_kind & most_kinds), field(0), begin_or_descendants(second), end(its_end) {}

  Index kind : kind_bits;   ///< A token, or the number of tokens plus an index into `Vocabulary::alternatives`.
  Index field : field_bits; ///< What its parent calls it.
  Index begin_or_descendants;
  Index end; ///< The offset where the last token so far ends.

  /// Of a token: the offset where it begins.
  Index begin() const { return begin_or_descendants; }
  /// Of a rule: the number of records below it.
  Index descendants() const { return begin_or_descendants; }
};

struct Free {
  void operator()(void* memory) const { std::free(memory); }
};

/// Room for so many records.
struct RecordBlock {
  std::unique_ptr<Record[], Free> first;
  std::size_t capacity = 0;

  Record& operator[](std::size_t i) const { return first[i]; }
  std::size_t room() const { return first != nullptr ? capacity : 0; }
  void keep_larger(RecordBlock other) {
    if (other.room() > room()) *this = std::move(other);
  }
};

/// An array that is made when it is first wanted, by whichever thread.
class LazyNumbers {
public:
  LazyNumbers() = default;
  LazyNumbers(LazyNumbers&& other) noexcept : numbers_(other.numbers_.exchange(nullptr)) {}
  LazyNumbers& operator=(LazyNumbers&& other) noexcept {
    numbers_ = other.numbers_.exchange(numbers_);
    return *this;
  }
  ~LazyNumbers() { delete[] numbers_.load(); }

  template <class Fill> const Index* get(std::size_t size, Fill fill) const {
    Index* known = numbers_.load();
    if (known != nullptr) return known;
    auto made = std::make_unique<Index[]>(size);
    fill(made.get());
    return numbers_.compare_exchange_strong(known, made.get()) ? made.release() : known;
  }

private:
  mutable std::atomic<Index*> numbers_{nullptr};
};

/// An error node, and the token in whose place it is.
struct StandIn {
  Index record, token;
};

struct TreeData {
  const Vocabulary* vocabulary = nullptr;
  std::string_view text;
  RecordBlock records;
  Index size = 0;
  std::vector<StandIn> stand_ins = {}; ///< In order.
  LazyNumbers parents = {};

  /// The first record of a subtree.
  Index first_below(Index root) const {
    return records[root].kind < vocabulary->tokens.size ? root : root - records[root].descendants();
  }
  /// Not for the root.
  Index parent_of(Index child) const {
    return parents.get(size, [this](Index* parent) {
      for (Index at = 0; at != size; ++at)
        for (Index after = at; after != first_below(at); after = first_below(after - 1)) parent[after - 1] = at;
    })[child];
  }
};

/// Gives the library what a TreeMemory holds.
struct TreeMemoryAccess {
  template <class Memory> static RecordBlock* block_of(Memory* memory) { return memory ? &memory->block_ : nullptr; }
};

} // namespace pdagen::detail

#endif
