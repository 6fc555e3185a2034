#ifndef PDAGEN_DETAIL_COMPLETION_HPP
#define PDAGEN_DETAIL_COMPLETION_HPP

#include "../buffer.hpp"
#include "../parse/tables.hpp"

#include <initializer_list>

namespace pdagen::detail {

/// Finds the fewest tokens that finish the phrases on a stack. Since no token may follow `%end`, a phrase is finished
/// with that only if it has no other way.
class Completer {
public:
  Completer(const Tables& tables, Budget& budget) : tables_(tables), budget_(budget), shortest_(budget) {}

  /// Up to `most` of them. `Stacks` is Frontier or OrderedStacks.
  template <class Stacks>
  PDAGEN_COLD Buffer<Index> tokens(const Stacks& stacks, typename Stacks::Thread thread, Index most) {
    if (shortest_.empty()) find_shortest();
    Buffer<Index> found(budget_), items(budget_);
    for (items.push(thread.item); found.size() < most;) {
      budget_.step();
      const Index symbol = tables_.code[items.back()++];
      if (symbol == tables_.end_token() || is_end_guard(symbol)) break;
      if (symbol < tables_.first_rule) found.push(symbol);
      if (is_rule(symbol) && shortest_of(symbol).length == none) break;
      if (is_rule(symbol) && shortest_of(symbol).length != 0) items.push(shortest_of(symbol).item);
      if (is_rule(symbol) && shortest_of(symbol).length == 0 && shortest_of(symbol).ends) break;
      if (symbol != tables_.stop) continue;
      items.pop();
      if (!items.empty()) continue;
      thread = stacks.a_caller_of(thread);
      items.push(thread.item);
    }
    return found;
  }

private:
  struct Shortest {
    Index length = none, item = none;
    bool ends = false;     ///< Nothing can follow it.
    bool vanishes = false; ///< At the end of input, the rule can be empty.
  };

  bool is_rule(Index symbol) const { return symbol >= tables_.first_rule && symbol < tables_.first_guard; }
  const Shortest& shortest_of(Index rule) const { return shortest_[rule - tables_.first_rule]; }

  bool is_end_guard(Index symbol) const {
    if (symbol < tables_.first_guard || symbol >= tables_.stop) return false;
    for (Index token = 0; token < tables_.end_token(); ++token)
      if (!tables_.stops(symbol, token, 0)) return false;
    return true;
  }

  bool vanishes_from(Index item) const {
    for (; tables_.code[item] != tables_.stop; ++item) {
      const Index symbol = tables_.code[item];
      if (symbol < tables_.first_rule || (is_rule(symbol) && !shortest_of(symbol).vanishes)) return false;
    }
    return true;
  }

  Index length_from(Index item, bool may_end) const {
    std::uint64_t length = 0;
    for (; tables_.code[item] != tables_.stop; ++item) {
      const Index symbol = tables_.code[item];
      if (is_rule(symbol) && shortest_of(symbol).length == none) return none;
      length += is_rule(symbol) ? shortest_of(symbol).length : symbol < tables_.first_rule ? 1 : 0;
      if (!(is_rule(symbol) ? shortest_of(symbol).ends : is_end_guard(symbol))) continue;
      if (!may_end || !vanishes_from(item + 1)) return none;
      break;
    }
    return length < none ? static_cast<Index>(length) : none - 1;
  }

  PDAGEN_COLD void find_shortest() {
    shortest_.extend(tables_.rows.size, {});
    for (const bool may_end : {false, true})
      while (improve(may_end)) continue;
  }

  bool improve(bool may_end) {
    bool improved = false;
    for (Index production = tables_.productions.size, rule = tables_.rows.size - 1; production-- > 0;) {
      if (production < tables_.rows[rule].first_production) --rule;
      const Index item = tables_.productions[production];
      Shortest& known = shortest_[rule];
      if (!known.vanishes && vanishes_from(item)) improved = known.vanishes = true;
      const Index length = length_from(item, may_end);
      if (length >= known.length || (known.length != none && known.ends != may_end)) continue;
      known = {length, item, may_end, known.vanishes};
      improved = true;
    }
    return improved;
  }

  const Tables& tables_;
  Budget& budget_;
  Buffer<Shortest> shortest_;
};

} // namespace pdagen::detail

#endif
