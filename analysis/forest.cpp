#include "analysis/forest.hpp"

namespace pdagen::tool {

void Forest::add_node(Index place, Index call) {
  nodes_.push_back({place, call});
  totals_.emplace_back();
}

void Forest::add_way(Index node, Way way) {
  const auto link = static_cast<Index>(links_.size());
  Index& first = nodes_[node].first_way;
  const Index next = first == none ? none : std::exchange(links_[first].next, link);
  if (first == none) first = link;
  links_.push_back({way, next});
}

void Forest::clear() {
  nodes_.clear();
  links_.clear();
  totals_.clear();
}

const Count& Forest::count(Index node, Budget& budget) {
  const auto opens = [&](Index each) {
    if (each == none || totals_[each].state != Total::untouched) return false;
    totals_[each].state = Total::open;
    counting_.emplace_back(each, nodes_[each].first_way);
    return true;
  };
  // Every node has a tree, so one that rests on itself has no end of them.
  const auto value = [&](Index each) -> const Count& {
    return each == none ? one_ : totals_[each].state == Total::open ? infinite_ : totals_[each].count;
  };
  opens(node);
  while (!counting_.empty()) {
    const auto [top, link] = counting_.back();
    if (link == none) {
      totals_[top].state = Total::closed;
      counting_.pop_back();
      continue;
    }
    const Way& way = links_[link].way;
    if ((way.known == nullptr && opens(way.before)) || opens(way.last)) continue;
    const Count &before = way.known != nullptr ? *way.known : value(way.before), &last = value(way.last);
    if (before.is_big() || last.is_big()) budget.step(before.steps_to_multiply(last));
    totals_[top].count.add_product(before, last);
    counting_.back().second = links_[link].next;
  }
  return totals_[node].count;
}

/// Takes each node's first way, except once at `turn_at`. It works from right to left.
Forest::Derived Forest::derive(const ViableItems& items, Index root, Index turn_at, Budget& budget) const {
  Derived derived;
  for (std::vector<Index> pending{root}; !pending.empty();) {
    budget.step();
    const Index node = pending.back();
    pending.pop_back();
    Index link = nodes_[node].first_way;
    if (links_[link].next != none) derived.fork = std::min(derived.fork, node);
    if (node == turn_at) {
      link = links_[link].next;
      turn_at = none;
    }
    const Way& way = links_[link].way;
    if (const Index place = nodes_[node].place; place != none) {
      const std::span<const Symbol> passed = items[place].markers_and_guards();
      std::copy_if(passed.rbegin(), passed.rend(), std::back_inserter(derived.symbols),
                   std::mem_fn(&Symbol::is_marker));
    }
    if (way.before != none) pending.push_back(way.before);
    if (way.last != none)
      pending.push_back(way.last);
    else if (way.before != none)
      derived.symbols.push_back(*items[nodes_[way.before].place].next);
  }
  std::ranges::reverse(derived.symbols);
  return derived;
}

std::vector<Sequence> Forest::derivations(const ViableItems& items, Index root, Budget& budget) const {
  const Derived first = derive(items, root, none, budget);
  if (first.fork == none) return {first.symbols};
  return {first.symbols, derive(items, root, first.fork, budget).symbols};
}

} // namespace pdagen::tool
