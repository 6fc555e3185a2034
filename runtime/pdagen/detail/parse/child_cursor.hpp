#ifndef PDAGEN_DETAIL_CHILD_CURSOR_HPP
#define PDAGEN_DETAIL_CHILD_CURSOR_HPP

#include "tree_data.hpp"

namespace pdagen::detail {

/// Goes through the children of a node from left to right, with no allocation.
///
/// Records lead only from a child to the one before. So it keeps some later children to go back from, each at most half
/// as far ahead as the last.
class ChildCursor {
public:
  ChildCursor() = default;
  ChildCursor(const TreeData& tree, Index parent) : tree_(&tree) {
    if (tree.first_below(parent) == parent) return;
    ahead_[count_++] = parent - 1;
    go_to_child_from(tree.first_below(parent));
  }

  const TreeData* tree() const { return tree_; }
  /// `none` after the last.
  Index at() const { return count_ != 0 ? ahead_[count_ - 1] : none; }
  void advance() {
    const Index first = ahead_[--count_] + 1;
    if (count_ != 0) go_to_child_from(first);
  }

private:
  void go_to_child_from(Index first) {
    for (Index child = at(); tree_->first_below(child) != first; ahead_[count_++] = child) {
      const Index middle = first + (child - first) / 2;
      do child = tree_->first_below(child) - 1;
      while (tree_->first_below(child) > middle);
    }
  }

  const TreeData* tree_ = nullptr;
  Index count_ = 0;
  Index ahead_[34] = {};
};

} // namespace pdagen::detail

#endif
