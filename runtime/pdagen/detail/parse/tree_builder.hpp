#ifndef PDAGEN_DETAIL_TREE_BUILDER_HPP
#define PDAGEN_DETAIL_TREE_BUILDER_HPP

#include "guesses.hpp"
#include "tables.hpp"

namespace pdagen::detail {

/// Note: sinks.
///
/// A parser reports each token that it reads and each marker that it meets to a sink. Together they are the author's
/// tree in post-order. Only a sink that `rewinds` is ever told to take reports back. This one wants none of them.
struct NoSink {
  static constexpr bool listens = false, rewinds = true;
  void token(Index /*token*/, Index /*begin*/, Index /*end*/) {}
  void reduce(const Reduction& /*reduction*/, Index /*marker*/) {}
  static SinkMark mark() { return {}; }
  void rewind(SinkMark /*mark*/) {}
};

inline RecordBlock release_block(Buffer<Record>& records) {
  const std::size_t capacity = records.capacity();
  return {std::unique_ptr<Record[], Free>(records.release()), capacity};
}

/// The sink that builds a tree.
class TreeBuilder {
public:
  static constexpr bool listens = true, rewinds = true;

  /// It builds in `spare`, if there is one, and leaves its memory there if no tree comes of it.
  TreeBuilder(const Tables& tables, std::string_view text, Budget& budget, RecordBlock* spare = nullptr)
      : tables_(&tables), text_(text), budget_(&budget), spare_(spare), records_(budget), starts_(budget),
        late_(budget) {
    if (spare != nullptr && spare->room() != 0 && is_affordable(spare->room()))
      records_.adopt(spare->first.release(), spare->capacity);
    const std::size_t first_room = text.size() < sample_size ? text.size() : sample_size;
    if (is_affordable(first_room)) records_.reserve(first_room);
    starts_.reserve_uncounted(16); // One that is switched off needs no more.
    starts_.push(0);               // So that `mark` always finds one.
  }
  TreeBuilder(TreeBuilder&&) = default;
  TreeBuilder& operator=(TreeBuilder&&) = default;
  ~TreeBuilder() {
    if (spare_ != nullptr) leave_memory();
  }

  PDAGEN_INLINE void token(Index token, Index begin, Index end) {
    add({token, begin, end});
    last_end_ = end;
  }

  /// `Fields` is Reduction or KnownReduction.
  template <class Fields> PDAGEN_INLINE void reduce(const Fields& reduction, Index /*marker*/ = 0) {
    const Index size = records_.size();
    Index first = 0;
    if (PDAGEN_UNLIKELY(reduction.namings != 0))
      name_children(reduction.first_naming + reduction.empties, reduction.first_naming + reduction.namings);
    if (reduction.rules == 0) {
      first = size - reduction.leading;
      starts_.push(first);
    } else {
      starts_.truncate(starts_.size() - (reduction.rules - 1));
      first = starts_.back() -= reduction.leading;
    }
    if (PDAGEN_UNLIKELY(reduction.empties != 0)) add_empty_prefix(reduction, first);
    if (reduction.shape == Shape::node_if_root) root_kind_ = reduction.kind;
    if (reduction.shape == Shape::node || (reduction.shape == Shape::node_unless_single && !is_single(first, size)))
      add({reduction.kind, records_.size() - first, last_end_});
    else if (reduction.shape == Shape::node_unless_single && reduction.namings != 0)
      records_.back().field = 0; // Its name was for the node that it now stands for.
  }

  /// Until it is rewound to, no reduction may take more than the last of the phrases that are open now.
  PDAGEN_INLINE SinkMark mark() { return {records_.size(), starts_.size(), starts_.back()}; }
  void rewind(SinkMark mark) {
    records_.truncate(mark.first);
    starts_.truncate(mark.second);
    starts_.back() = mark.third;
    while (!late_.empty() && late_.back().last > mark.first) late_.pop();
    last_end_ = records_.empty() ? 0 : records_.back().end;
  }

  TreeData finish() {
    if (tables_->hidden_root) records_.push({root_kind_, records_.size(), last_end_});
    if (!late_.empty()) move_late_children();
    const Index size = records_.size();
    return {&tables_->vocabulary, text_, release_block(records_), size};
  }

private:
  /// The records from `middle` to `last` belong in front of those from `first` to `middle`.
  struct Rotation {
    Index first, middle, last;
  };

  /// So many records tell how dense a text is, and cost next to nothing to copy.
  static constexpr std::size_t sample_size = 4096;

  PDAGEN_INLINE void add(Record record) {
    records_.push(record, [this] { make_room(); });
  }

  void make_room();
  /// Room that may never be used must leave most of a limited budget to the rest of the parse.
  bool is_affordable(std::size_t records) const { return records < budget_->memory_left() / 4 / sizeof(Record); }

  void leave_memory();

  bool is_token(const Record& record) const { return record.kind < tables_->vocabulary.tokens.size; }

  void name_children(Index first_naming, Index last_naming);
  void name_subtrees(Index first, Index end, Index field);

  // Late children lie behind `size`, and may be the only ones. A subtree that was rotated still ends with its root.
  PDAGEN_INLINE bool is_single(Index first, Index size) {
    if (records_.size() == first || (records_.size() != size && size != first)) return false;
    const Record& last = records_.back();
    return records_.size() - first == (is_token(last) ? 1 : last.descendants() + 1);
  }

  void add_empty_prefix(const Reduction& reduction, Index first);
  void reduce_empty(const Reduction& reduction);
  void move_late_children();

  const Tables* tables_;
  std::string_view text_;
  Budget* budget_;
  RecordBlock* spare_;
  Buffer<Record> records_;
  Buffer<Index> starts_; // The first record of each phrase that has no parent yet.
  Buffer<Rotation> late_;
  Index last_end_ = 0, root_kind_ = none;
};

/// With a builder that can be switched off, one copy of a large parser's code both builds trees and recognises.
struct SwitchedBuilder : TreeBuilder {
  PDAGEN_INLINE void token(Index token, Index begin, Index end) {
    if (PDAGEN_LIKELY(is_on)) TreeBuilder::token(token, begin, end);
  }
  template <class Fields> PDAGEN_INLINE void reduce(const Fields& reduction, Index /*marker*/) {
    if (PDAGEN_LIKELY(is_on)) TreeBuilder::reduce(reduction);
  }

  bool is_on;
};

} // namespace pdagen::detail

#ifndef PDAGEN_SEPARATE_RUNTIME
#include "tree_builder_impl.hpp"
#endif

#endif
