#ifndef PDAGEN_DETAIL_MODE_STACKS_HPP
#define PDAGEN_DETAIL_MODE_STACKS_HPP

#include "scanner_tables.hpp"

#include <vector>

namespace pdagen::detail {

/// Holds what lies below the top of every stack so far. Equal stacks are stored once, so reading text again, or
/// entering and leaving a mode any number of times, takes no more memory.
class ModeStacks {
public:
  /// Changes `stack` and returns true, unless one of the switches is a pop with nothing pushed.
  bool apply(Slice<ModeSwitch> switches, ModeStack& stack) {
    ModeStack changed = stack;
    for (const ModeSwitch& change : switches) {
      if (change.kind == ModeSwitch::pop && changed.below == none) return false;
      if (change.kind == ModeSwitch::pop)
        changed = nodes_[changed.below].stack;
      else
        changed = {change.mode, change.kind == ModeSwitch::push ? store(changed) : changed.below};
    }
    stack = changed;
    return true;
  }

private:
  struct Node {
    ModeStack stack;
    Index first_above, sibling;
  };

  Index store(ModeStack stack) {
    Index& first = stack.below == none ? first_at_bottom_ : nodes_[stack.below].first_above;
    for (Index node = first; node != none; node = nodes_[node].sibling)
      if (nodes_[node].stack.mode == stack.mode) return node;
    const Node added{stack, none, first};
    first = static_cast<Index>(nodes_.size());
    nodes_.push_back(added);
    return static_cast<Index>(nodes_.size() - 1);
  }

  std::vector<Node> nodes_;
  Index first_at_bottom_ = none;
};

} // namespace pdagen::detail

#endif
