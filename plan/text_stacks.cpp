#include "plan/text_stacks.hpp"

#include "grammar/graph.hpp"

#include <algorithm>
#include <set>

namespace pdagen::tool {
namespace {

using detail::Index;

std::span<const Index> items_from(const detail::Tables& tables, Index first) {
  return {tables.code.data + first, std::find(tables.code.data + first, tables.code.end(), tables.stop)};
}

/// Calls `visit` with the symbol of a rule and the items of one of its productions, for each of them.
template <class Visit> void for_each_production(const detail::Tables& tables, Visit visit) {
  for (Index production = 0, row = 0; production != tables.productions.size; ++production) {
    while (row + 1 != tables.rows.size && tables.rows[row + 1].first_production <= production) ++row;
    visit(tables.first_rule + row, items_from(tables, tables.productions[production]));
  }
}

} // namespace

TextStacks::TextStacks(const detail::Tables& tables, std::size_t flat_size)
    : tables_(tables), nests_(tables.stop), vanishes_(tables.stop), nodes_{{detail::none, empty, true, 0}} {
  find_nesting_rules(flat_size);
  find_vanishing_rules();
  counts_children_ =
      std::ranges::count(tables.reductions, detail::Shape::node_unless_single, &detail::Reduction::shape) != 0;
}

/// Rules that call each other only as their last symbols are loops.
void TextStacks::find_nesting_rules(std::size_t flat_size) {
  Graph calls(tables_.stop);
  std::vector<std::pair<Index, Index>> inner_calls;
  for_each_production(tables_, [&](Index rule, std::span<const Index> items) {
    Index last = detail::none;
    for (const Index symbol : items) {
      if (symbol > tables_.stop) continue;
      if (last != detail::none) inner_calls.emplace_back(rule, last);
      calls[rule].push_back(last = symbol);
    }
  });
  const Components components = find_components(calls);
  for (const auto& [caller, called] : inner_calls)
    if (components.of[caller] == components.of[called] && !nests_[caller])
      for (const Index member : components.members[components.of[caller]]) nests_[member] = true;

  std::vector<std::size_t> callers(tables_.stop), sizes(tables_.stop);
  for (const auto& called : calls)
    for (const Index symbol : called) ++callers[symbol];
  for (const auto& [caller, called] : inner_calls) ++sizes[caller];
  for (const std::vector<Index>& members : components.members)
    for (const Index rule : members) {
      for (const Index called : std::set(calls[rule].begin(), calls[rule].end()))
        if (!nests_[called] && components.of[called] != components.of[rule]) sizes[rule] += sizes[called];
      if (sizes[rule] > flat_size && callers[rule] > 1) nests_[rule] = true;
    }
}

void TextStacks::find_vanishing_rules() {
  for (bool grew = true; std::exchange(grew, false);)
    for_each_production(tables_, [&](Index rule, std::span<const Index> items) {
      const auto vanishes = [&](Index symbol) { return symbol > tables_.stop || vanishes_[symbol]; };
      if (!vanishes_[rule] && std::ranges::all_of(items, vanishes)) grew = vanishes_[rule] = true;
    });
}

/// A seam is the symbol `stop`.
TextStacks::Stack TextStacks::push(Index symbol, Stack below) {
  ++work_;
  const auto [entry, is_new] = numbers_.try_emplace(std::uint64_t{symbol} << 32 | below, nodes_.size());
  const bool is_seam = symbol == tables_.stop;
  if (!is_new) return entry->second;
  Index repeats = is_seam ? 1 : 0;
  for (Stack at = below; is_seam && nesting(at) != 0; at = nodes_[at].below, ++work_)
    if (nodes_[at].symbol == symbol && nodes_[nodes_[at].below].symbol == nodes_[below].symbol) ++repeats;
  nodes_.push_back(
      {symbol, below, can_vanish(below) && (is_seam || vanishes_[symbol]), std::max(nesting(below), repeats)});
  return entry->second;
}

TextStacks::Stack TextStacks::with_seam(Stack stack) {
  return stack == empty || nodes_[stack].symbol == tables_.stop ? stack : push(tables_.stop, stack);
}

TextStacks::Stack TextStacks::with_items(Index first, Stack below) {
  const std::span<const Index> items = items_from(tables_, first);
  for (auto symbol = items.rbegin(); symbol != items.rend(); ++symbol)
    if (*symbol < tables_.stop) below = push(*symbol, nests_[*symbol] ? with_seam(below) : below);
  return below;
}

TextStacks::Halves TextStacks::cut(Stack stack) {
  std::vector<Index> symbols;
  bool vanishes = true;
  for (; nesting(stack) != 0 && (vanishes || nodes_[stack].symbol != tables_.stop); stack = nodes_[stack].below) {
    symbols.push_back(nodes_[stack].symbol);
    vanishes = vanishes && (symbols.back() == tables_.stop || vanishes_[symbols.back()]);
  }
  Halves halves{empty, nodes_[stack].below};
  for (auto symbol = symbols.rbegin(); nesting(stack) != 0 && symbol != symbols.rend(); ++symbol)
    halves.top = push(*symbol, halves.top);
  return halves;
}

TextStacks::Stack TextStacks::joined(Stack top, Stack bottom) {
  std::vector<Index> symbols;
  for (; top != empty; top = nodes_[top].below) symbols.push_back(nodes_[top].symbol);
  if (!symbols.empty()) bottom = with_seam(bottom);
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) bottom = push(*symbol, bottom);
  return bottom;
}

std::span<const TextStacks::Step> TextStacks::steps(Stack stack, Index token) {
  if (nodes_[stack].first_range == detail::none) {
    nodes_[stack].first_range = static_cast<Index>(ranges_.size());
    ranges_.push_back(static_cast<Index>(steps_.size()));
    for (Index each = 0; each <= tables_.end_token(); ++each) {
      walk(stack, each);
      ranges_.push_back(static_cast<Index>(steps_.size()));
    }
  }
  const Index* const range = &ranges_[nodes_[stack].first_range + token];
  work_ += 1 + range[1] - range[0];
  return std::span(steps_).subspan(range[0], range[1] - range[0]);
}

/// Depth first and in the order of the candidates, as a search goes.
void TextStacks::walk(Stack stack, Index token) {
  struct Branch {
    Stack stack;
    std::size_t depth; ///< Of the path before `turn`.
    Turn turn;
  };
  std::vector<Turn> path;
  std::vector<Branch> branches;
  ++walks_;
  for (Stack at = stack;;) {
    ++work_;
    while (nodes_[at].symbol == tables_.stop) at = nodes_[at].below;
    const Index symbol = std::exchange(nodes_[at].walk, walks_) != walks_ ? nodes_[at].symbol : detail::none;
    Stack below = nodes_[at].below;
    if (symbol == token) {
      while (nodes_[below].symbol == tables_.stop) below = nodes_[below].below;
      steps_.push_back({below, way_of(path, below == stack)});
    } else if (symbol >= tables_.first_rule && symbol != detail::none) {
      const Index prediction = tables_.predict(symbol, token);
      if (tables_.is_decision(prediction)) {
        const detail::Decision& decision = tables_.decision(prediction);
        for (Index i = decision.candidates; i-- != 0;)
          branches.push_back({below, path.size(), {tables_.candidates[decision.first_candidate + i], true}});
      } else if (prediction != detail::none) {
        branches.push_back({below, path.size(), {prediction, false}});
      }
    }
    if (branches.empty()) return;
    const Branch next = branches.back();
    branches.pop_back();
    path.resize(next.depth);
    path.push_back(next.turn);
    at = with_items(tables_.productions[next.turn.production], next.stack);
  }
}

Index TextStacks::way_of(const std::vector<Turn>& path, bool comes_back) {
  std::vector<Index> choices;
  for (const Turn& turn : path)
    if (turn.is_choice) choices.push_back(turn.production);
  const auto [entry, is_new] = ways_.try_emplace(choices, choices_.size());
  if (is_new) choices_.insert(choices_.end(), choices.begin(), choices.end());
  return 2 * entry->second + (comes_back && !counts_children_ && is_silent_round(path) ? 1 : 0);
}

/// Whether these productions, which bring a stack back to itself, stay within its top rule, make no node, and leave no
/// marker waiting under that rule.
bool TextStacks::is_silent_round(const std::vector<Turn>& path) const {
  std::vector<Index> stack;
  const auto pop_markers = [&] {
    for (; !stack.empty() && stack.back() > tables_.stop; stack.pop_back()) {
      const detail::Reduction& reduction = tables_.reductions[stack.back() - tables_.stop - 1];
      if (reduction.shape != detail::Shape::no_node || reduction.empties != 0 || reduction.namings != 0) return false;
    }
    return !stack.empty();
  };
  for (const Turn& turn : path) {
    const std::span<const Index> items = items_from(tables_, tables_.productions[turn.production]);
    stack.insert(stack.end(), items.rbegin(), items.rend());
    if (!pop_markers()) return false;
    stack.pop_back(); // The rule of the next turn, or the token.
  }
  return pop_markers() && stack.size() == 1;
}

} // namespace pdagen::tool
