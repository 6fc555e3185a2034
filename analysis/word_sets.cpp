#include "analysis/word_sets.hpp"

namespace pdagen::tool {
namespace {

constexpr std::size_t most_results = 2'000'000;

TerminalSet common(TerminalSet a, const TerminalSet& b) {
  a.intersect(b);
  return a;
}

} // namespace

WordSets::WordSets(TerminalId end_of_input, Derivations derivations, Budget& budget)
    : end_(end_of_input), derivations_(derivations), budget_(budget), nodes_(budget), numbers_(budget),
      results_(budget) {
  nodes_.push({none, none, nothing, false});
  Ending anywhere;
  for (Index terminal = 0; terminal <= index(end_); ++terminal) anywhere.once.insert(TerminalId{terminal});
  empty_word_ = ending(std::move(anywhere));
}

WordSets::Set WordSets::empty_word_unless(const TerminalSet& forbidden) {
  Ending allowed = ending_of(empty_word_);
  allowed.once.erase(forbidden);
  return ending(std::move(allowed));
}

WordSets::Set WordSets::ending(Ending ending) {
  if (ending.once.empty()) return nothing;
  const auto [found, is_new] = ending_numbers_.try_emplace(std::move(ending), nodes_.size());
  if (is_new) {
    nodes_.push({none, static_cast<Index>(endings_.size()), nothing, !found->first.twice.empty()});
    endings_.push_back(&found->first);
  }
  return found->second;
}

WordSets::Set WordSets::node(Index terminal, Set rest, Set others) {
  budget_.step();
  if (rest == nothing) return others;
  if (const Set known = numbers_.find({terminal, rest, others}); known != none) return known;
  numbers_.insert({terminal, rest, others}, nodes_.size());
  return nodes_.push({terminal, rest, others, nodes_[rest].ambiguous || nodes_[others].ambiguous});
}

WordSets::Set WordSets::chain(std::size_t first_branch, Set others) {
  for (; branches_.size() > first_branch; branches_.pop_back())
    others = node(branches_.back().first, branches_.back().second, others);
  return others;
}

WordSets::Set WordSets::remember(detail::Key key, Set result) {
  if (++result_count_ % most_results == 0) results_.clear();
  results_.insert(key, result);
  return result;
}

WordSets::Set WordSets::sum_of_endings(Ending a, const Ending& b) {
  a.twice.insert(b.twice);
  if (derivations_ == Derivations::counted) a.twice.insert(common(a.once, b.once));
  a.once.insert(b.once);
  return ending(std::move(a));
}

WordSets::Set WordSets::product_of_endings(const Ending& a, const Ending& b) {
  Ending both{common(a.once, b.once), common(a.twice, b.once)};
  both.twice.insert(common(a.once, b.twice));
  return ending(std::move(both));
}

WordSets::Set WordSets::sum(Set a, Set b) {
  if (a > b) std::swap(a, b);
  if (a == nothing || (a == b && derivations_ == Derivations::ignored)) return b;
  const detail::Key key{a, b, summing};
  if (const Set known = results_.find(key); known != none) return known;
  if (is_ending(a)) return remember(key, sum_of_endings(ending_of(a), ending_of(b)));
  const std::size_t first_branch = branches_.size();
  while (a != nothing && b != nothing) {
    const Node x = nodes_[a], y = nodes_[b];
    const Index terminal = std::min(x.terminal, y.terminal);
    const Set rest = sum(x.terminal == terminal ? x.rest : nothing, y.terminal == terminal ? y.rest : nothing);
    branches_.emplace_back(terminal, rest);
    if (x.terminal == terminal) a = x.others;
    if (y.terminal == terminal) b = y.others;
  }
  return remember(key, chain(first_branch, std::max(a, b)));
}

// In pairs, for adding one set after another would copy the growing result each time.
WordSets::Set WordSets::sum(std::vector<Set>& sets) {
  for (std::size_t step = 1; step < sets.size(); step *= 2)
    for (std::size_t i = 0; i + step < sets.size(); i += 2 * step) sets[i] = sum(sets[i], sets[i + step]);
  return sets.empty() ? nothing : sets.front();
}

WordSets::Set WordSets::product(Set a, Set b) {
  if (a == nothing || b == nothing) return nothing;
  if (a == empty_word_ || b == empty_word_) return a == empty_word_ ? b : a;
  const detail::Key key{a, b, multiplying};
  if (const Set known = results_.find(key); known != none) return known;
  if (is_ending(a) && is_ending(b)) return remember(key, product_of_endings(ending_of(a), ending_of(b)));
  const std::size_t first_branch = branches_.size();
  for (Set each = is_ending(a) ? b : a; each != nothing; each = nodes_[each].others) {
    const Index terminal = nodes_[each].terminal;
    Set rest = nodes_[each].rest;
    if (!is_ending(a))
      rest = product(rest, b);
    else if (ending_of(a).twice.contains(TerminalId{terminal}))
      rest = sum(rest, rest);
    else if (!ending_of(a).once.contains(TerminalId{terminal}))
      rest = nothing;
    branches_.emplace_back(terminal, rest);
  }
  return remember(key, chain(first_branch, nothing));
}

bool WordSets::walk(Set set, bool only_ambiguous, Sentence& prefix, const Visit& visit) const {
  for (; set != nothing; set = nodes_[set].others) {
    const Node& each = nodes_[set];
    if (only_ambiguous && !each.ambiguous) break;
    if (is_ending(set) || each.terminal == index(end_)) return visit(prefix);
    prefix.push_back(TerminalId{each.terminal});
    if (!walk(each.rest, only_ambiguous, prefix, visit)) return false;
    prefix.pop_back();
  }
  return true;
}

bool WordSets::for_each(Set set, const Visit& visit) const {
  Sentence prefix;
  return walk(set, false, prefix, visit);
}

bool WordSets::for_each_ambiguous(Set set, const Visit& visit) const {
  Sentence prefix;
  return walk(set, true, prefix, visit);
}

WordSets::Difference WordSets::difference(Set a, Set b) const {
  Sentence word;
  while (nodes_[a].terminal == nodes_[b].terminal) {
    const Node &x = nodes_[a], &y = nodes_[b];
    if (x.rest != y.rest) word.push_back(TerminalId{x.terminal});
    a = x.rest != y.rest ? x.rest : x.others;
    b = x.rest != y.rest ? y.rest : y.others;
  }
  const bool in_first = nodes_[a].terminal < nodes_[b].terminal;
  walk(in_first ? a : b, false, word, [](const Sentence&) { return false; });
  return {word, in_first};
}

} // namespace pdagen::tool
