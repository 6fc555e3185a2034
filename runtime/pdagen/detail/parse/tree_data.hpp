#ifndef PDAGEN_DETAIL_TREE_DATA_HPP
#define PDAGEN_DETAIL_TREE_DATA_HPP

#include "../base.hpp"

#include <cstdlib>
#include <memory>
#include <string_view>
#include <utility>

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
  FIELD(Slice<AlternativeInfo>, alternatives)
// clang-format on

/// What the numbers in a tree stand for, in the author's grammar.
struct Vocabulary {
  PDAGEN_VOCABULARY_FIELDS(PDAGEN_DECLARE_FIELD)
};

/// A node. A tree is an array of them in post-order, so a subtree is a run that ends with its root.
struct Record {
  Index kind; ///< A token, or the number of tokens plus an index into `Vocabulary::alternatives`.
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

struct TreeData {
  const Vocabulary* vocabulary = nullptr;
  std::string_view text;
  RecordBlock records;
  Index size = 0;
};

/// Gives the library what a TreeMemory holds.
struct TreeMemoryAccess {
  template <class Memory> static RecordBlock* block_of(Memory* memory) { return memory ? &memory->block_ : nullptr; }
};

} // namespace pdagen::detail

#endif
