#pragma once

#include "analysis/count.hpp"
#include "analysis/viable_items.hpp"

namespace pdagen::tool {

/// The items of a chart, each with all the ways in which it came about.
class Forest {
public:
  /// An item is the one before it in its alternative, and then a terminal or a whole phrase. A phrase is an item at the
  /// end of an alternative.
  struct Way {
    Index before = none, last = none;
    const Count* known = nullptr; ///< Stands for `before` in counting, which may then be gone.
  };
  struct Node {
    Index place; ///< `none` for a whole phrase.
    Index call;
    Index first_way = none; ///< It rests only on older nodes.
  };

  Index size() const { return static_cast<Index>(nodes_.size()); }
  const Node& operator[](Index node) const { return nodes_[node]; }
  void add_node(Index place, Index call);
  void add_way(Index node, Way way);
  void clear();

  /// Ask only when the node, and those that it rests on, have all their ways. Throws OverLimit.
  const Count& count(Index node, Budget& budget);

  /// One derivation, or two if there are several: the terminals and markers in order. Throws OverLimit.
  std::vector<Sequence> derivations(const ViableItems& items, Index root, Budget& budget) const;

private:
  struct Link {
    Way way;
    Index next;
  };
  struct Total {
    Count count;
    enum : char { untouched, open, closed } state = untouched;
  };
  struct Derived {
    Sequence symbols;
    Index fork = none; ///< A node in it that has another way, as low as can be.
  };

  Derived derive(const ViableItems& items, Index root, Index turn_at, Budget& budget) const;

  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::vector<Total> totals_;
  std::vector<std::pair<Index, Index>> counting_; ///< Open nodes, each with the first link that is not added yet.
  Count one_{1}, infinite_ = Count::infinite();
};

} // namespace pdagen::tool
