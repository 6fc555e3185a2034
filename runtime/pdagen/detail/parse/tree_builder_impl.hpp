#ifndef PDAGEN_DETAIL_TREE_BUILDER_IMPL_HPP
#define PDAGEN_DETAIL_TREE_BUILDER_IMPL_HPP

#include "../once.hpp"
#include "tree_builder.hpp"

namespace pdagen::detail {

// Growing can mean copying, and pages that stay untouched cost nothing. So this makes room for the whole text, if it
// goes on as it began or is typical, whichever takes more.
PDAGEN_COLD PDAGEN_ONCE void TreeBuilder::make_room() {
  constexpr std::uint64_t typical_bytes_a_node = 4, most_by_guess = std::uint64_t{1} << 24;
  const std::uint64_t size = records_.size(), typical = text_.size() / typical_bytes_a_node;
  const std::uint64_t alike = size * text_.size() / (last_end_ + std::uint64_t{1}), ample = alike + alike / 4;
  const std::uint64_t larger = ample > typical ? ample : typical;
  const auto guess = static_cast<std::size_t>(larger < most_by_guess ? larger : most_by_guess);
  records_.reserve(guess > size && is_affordable(guess) ? guess : records_.capacity() + 1);
}

PDAGEN_NOINLINE PDAGEN_ONCE void TreeBuilder::leave_memory() {
  budget_->give_back(records_.capacity() * sizeof(Record));
  spare_->keep_larger(release_block(records_));
}

PDAGEN_NOINLINE PDAGEN_ONCE void TreeBuilder::name_children(Index first_naming, Index last_naming) {
  for (Index i = first_naming; i != last_naming; ++i) {
    const Naming& naming = tables_->namings[i];
    const Index* const later = starts_.end() - naming.later_rules;
    const Index end = (naming.later_rules != 0 ? *later : records_.size()) - naming.later_tokens;
    name_subtrees(naming.target == Naming::token ? end - 1 : later[-1], end, naming.field);
  }
}

inline void TreeBuilder::name_subtrees(Index first, Index end, Index field) {
  while (end != first && field != 0) {
    Record& root = records_[end - 1];
    root.field = field & Record::most_fields;
    end -= is_token(root) ? 1 : root.descendants() + 1;
  }
}

PDAGEN_NOINLINE PDAGEN_ONCE void TreeBuilder::add_empty_prefix(const Reduction& reduction, Index first) {
  const Index middle = records_.size();
  for (Index i = 0; i < reduction.empties; ++i) {
    const Index before = records_.size();
    reduce_empty(tables_->reductions[tables_->empties[reduction.first_empty + i]]);
    if (reduction.namings != 0)
      name_subtrees(before, records_.size(), tables_->namings[reduction.first_naming + i].field);
  }
  if (first != middle && middle != records_.size()) late_.push({first, middle, records_.size()});
}

PDAGEN_NOINLINE inline void TreeBuilder::reduce_empty(const Reduction& reduction) {
  reduce(reduction);
  starts_.pop();
}

// Rotating at once could take quadratic time. Rotations nest, so their shifts add up and one pass does them all.
PDAGEN_COLD PDAGEN_ONCE void TreeBuilder::move_late_children() {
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

} // namespace pdagen::detail

#endif
