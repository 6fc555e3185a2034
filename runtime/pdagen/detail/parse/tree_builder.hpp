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
    starts_.push(0); // So that `mark` always finds one.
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

  // Growing can mean copying, and pages that stay untouched cost nothing. So this makes room for the whole text, if it
  // goes on as it began or is typical, whichever takes more.
  PDAGEN_COLD void make_room() {
    constexpr std::uint64_t typical_bytes_a_node = 4, most_by_guess = std::uint64_t{1} << 24;
    const std::uint64_t size = records_.size(), typical = text_.size() / typical_bytes_a_node;
    const std::uint64_t alike = size * text_.size() / (last_end_ + std::uint64_t{1}), ample = alike + alike / 4;
    const std::uint64_t larger = ample > typical ? ample : typical;
    const auto guess = static_cast<std::size_t>(larger < most_by_guess ? larger : most_by_guess);
    records_.reserve(guess > size && is_affordable(guess) ? guess : records_.capacity() + 1);
  }
  /// Room that may never be used must leave most of a limited budget to the rest of the parse.
  bool is_affordable(std::size_t records) const { return records < budget_->memory_left() / 4 / sizeof(Record); }

  PDAGEN_NOINLINE void leave_memory() {
    budget_->give_back(records_.capacity() * sizeof(Record));
    spare_->keep_larger(release_block(records_));
  }

  bool is_token(const Record& record) const { return record.kind < tables_->vocabulary.tokens.size; }

  PDAGEN_NOINLINE void name_children(Index first_naming, Index last_naming) {
    for (Index i = first_naming; i != last_naming; ++i) {
      const Naming& naming = tables_->namings[i];
      const Index* const later = starts_.end() - naming.later_rules;
      const Index end = (naming.later_rules != 0 ? *later : records_.size()) - naming.later_tokens;
      name_subtrees(naming.target == Naming::token ? end - 1 : later[-1], end, naming.field);
    }
  }
  void name_subtrees(Index first, Index end, Index field) {
    while (end != first && field != 0) {
      Record& root = records_[end - 1];
      root.field = field & ((1U << Record::field_bits) - 1);
      end -= is_token(root) ? 1 : root.descendants() + 1;
    }
  }

  // Late children lie behind `size`, and may be the only ones. A subtree that was rotated still ends with its root.
  PDAGEN_INLINE bool is_single(Index first, Index size) {
    if (records_.size() == first || (records_.size() != size && size != first)) return false;
    const Record& last = records_.back();
    return records_.size() - first == (is_token(last) ? 1 : last.descendants() + 1);
  }

  PDAGEN_NOINLINE void add_empty_prefix(const Reduction& reduction, Index first) {
    const Index middle = records_.size();
    for (Index i = 0; i < reduction.empties; ++i) {
      const Index before = records_.size();
      reduce_empty(tables_->reductions[tables_->empties[reduction.first_empty + i]]);
      if (reduction.namings != 0)
        name_subtrees(before, records_.size(), tables_->namings[reduction.first_naming + i].field);
    }
    if (first != middle && middle != records_.size()) late_.push({first, middle, records_.size()});
  }
  PDAGEN_NOINLINE void reduce_empty(const Reduction& reduction) {
    reduce(reduction);
    starts_.pop();
  }

  // Rotating at once could take quadratic time. Rotations nest, so their shifts add up and one pass does them all.
  PDAGEN_COLD void move_late_children() {
    Buffer<Index> change(*budget_);
    change.extend(records_.size() + 1, 0);
    for (const Rotation& each : late_) {
      change[each.first] += each.last - each.middle;
      change[each.middle] -= each.last - each.first;
      change[each.last] += each.middle - each.first;
    }
    Buffer<Record> moved(*budget_);
    moved.extend(records_.size(), {});
    for (Index i = 0, shift = 0; i < records_.size(); ++i)
      moved[static_cast<Index>(i + (shift += change[i]))] = records_[i];
    Index end = 0;
    for (Record& record : moved) end = record.end = is_token(record) ? record.end : end;
    records_.swap(moved);
  }

  const Tables* tables_;
  std::string_view text_;
  Budget* budget_;
  RecordBlock* spare_;
  Buffer<Record> records_;
  Buffer<Index> starts_; // The first record of each phrase that has no parent yet.
  Buffer<Rotation> late_;
  Index last_end_ = 0, root_kind_ = none;
};

} // namespace pdagen::detail

#endif
