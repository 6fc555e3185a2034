#ifndef PDAGEN_DETAIL_JOIN_LEAVES_HPP
#define PDAGEN_DETAIL_JOIN_LEAVES_HPP

#include "../buffer.hpp"
#include "../parse/tree_data.hpp"

namespace pdagen::detail {

/// In the tree of a grammar of characters, makes one token `leaf` of each run of them that have the same parent and
/// field.
PDAGEN_NOINLINE inline void join_leaves(TreeData& tree, Index leaf, Budget& budget) {
  struct Parent {
    Index first, moved; ///< Where its records began, and where it is now.
  };
  Buffer<Parent> parents(budget);
  Record* const records = tree.records.first.get();
  const Index tokens = tree.vocabulary->tokens.size, error = tokens - 1;
  Index kept = tree.size; // From right to left, so that each rule comes before its children.
  auto stand_in = tree.stand_ins.rbegin();
  bool after_sibling = false;
  for (Index i = tree.size; i-- != 0;) {
    const Record record = records[i];
    const bool is_text = record.kind < error;
    if (is_text && after_sibling && records[kept].field == record.field)
      records[kept].begin_or_descendants = record.begin();
    else
      records[--kept] = record;
    if (is_text) records[kept].kind = leaf & Record::most_kinds;
    if (stand_in != tree.stand_ins.rend() && stand_in->record == i) stand_in++->record = kept;
    after_sibling = is_text;
    if (record.kind >= tokens) parents.push({i - record.descendants(), kept});
    for (; !parents.empty() && parents.back().first == i; after_sibling = false) {
      const Index parent = parents.pop().moved;
      records[parent].begin_or_descendants = parent - kept;
    }
  }
  for (StandIn& each : tree.stand_ins) each.record -= kept;
  tree.size -= kept;
  std::memmove(records, records + kept, tree.size * sizeof(Record));
}

} // namespace pdagen::detail

#endif
