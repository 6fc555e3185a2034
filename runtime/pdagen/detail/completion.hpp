#ifndef PDAGEN_DETAIL_COMPLETION_HPP
#define PDAGEN_DETAIL_COMPLETION_HPP

#include "frontier.hpp"

namespace pdagen::detail {

/// Finds the fewest tokens that finish the phrases on a stack.
class Completer {
public:
  Completer(const Tables& tables, Budget& budget) : tables_(tables), budget_(budget), shortest_(budget) {}

  /// Up to `most` of them.
  PDAGEN_COLD Buffer<Index> tokens(const Frontier& frontier, Frontier::Thread thread, Index most) {
    if (shortest_.empty()) find_shortest();
    Buffer<Index> found(budget_), items(budget_);
    for (items.push(thread.item); found.size() < most;) {
      budget_.step();
      const Index symbol = tables_.code[items.back()++];
      if (symbol == tables_.end_token()) break;
      if (symbol < tables_.first_rule) found.push(symbol);
      if (is_rule(symbol) && shortest_[symbol - tables_.first_rule].length != 0)
        items.push(shortest_[symbol - tables_.first_rule].item);
      if (symbol != tables_.stop) continue;
      items.pop();
      if (!items.empty()) continue;
      thread = frontier.a_caller_of(thread.node);
      items.push(thread.item);
    }
    return found;
  }

private:
  struct Shortest {
    Index length, item;
  };

  bool is_rule(Index symbol) const { return symbol >= tables_.first_rule && symbol < tables_.first_guard; }

  Index length_from(Index item) const {
    std::uint64_t length = 0;
    for (; tables_.code[item] != tables_.stop; ++item) {
      const Index symbol = tables_.code[item];
      if (is_rule(symbol) && shortest_[symbol - tables_.first_rule].length == none) return none;
      length += is_rule(symbol) ? shortest_[symbol - tables_.first_rule].length : symbol < tables_.first_rule ? 1 : 0;
    }
    return length < none ? static_cast<Index>(length) : none - 1;
  }

  PDAGEN_COLD void find_shortest() {
    shortest_.extend(tables_.rows.size, {none, none});
    for (bool improved = true; std::exchange(improved, false);) {
      for (Index production = tables_.productions.size, rule = tables_.rows.size - 1; production-- > 0;) {
        if (production < tables_.rows[rule].first_production) --rule;
        const Index length = length_from(tables_.productions[production]);
        if (length >= shortest_[rule].length) continue;
        shortest_[rule] = {length, tables_.productions[production]};
        improved = true;
      }
    }
  }

  const Tables& tables_;
  Budget& budget_;
  Buffer<Shortest> shortest_;
};

} // namespace pdagen::detail

#endif
