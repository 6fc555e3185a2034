#include "tests/support/earley.hpp"

#include <algorithm>

namespace pdagen::test {
namespace {

bool all_in(const std::set<char>& set, const std::string& symbols) {
  return std::ranges::all_of(symbols, [&](char symbol) { return set.contains(symbol); });
}

/// The given symbols, and the rules that derive a string of them.
std::set<char> deriving(const PlainRules& rules, std::set<char> found) {
  for (std::size_t round = 0; round < rules.size(); ++round)
    for (const auto& [rule, alternatives] : rules)
      for (const std::string& symbols : alternatives)
        if (all_in(found, symbols)) found.insert(rule);
  return found;
}

} // namespace

Earley::Earley(const PlainRules& rules, const std::string& start) : nullable_(deriving(rules, {})) {
  std::set<char> terminals;
  for (char symbol = '!'; symbol <= '~'; ++symbol) (rules.contains(symbol) ? rules_ : terminals).insert(symbol);
  // With no alternative that leads nowhere, every item belongs to some sentence.
  const std::set<char> productive = deriving(rules, terminals);
  productions_.emplace_back(' ', start);
  for (const auto& [rule, alternatives] : rules)
    for (const std::string& symbols : alternatives)
      if (all_in(productive, symbols)) productions_.emplace_back(rule, symbols);
  add_column(std::vector<Item>(all_in(productive, start) ? 1 : 0));
}

void Earley::add_column(std::vector<Item> pending) {
  const std::size_t here = chart_.size();
  chart_.emplace_back();
  while (!pending.empty()) {
    const Item item = pending.back();
    pending.pop_back();
    if (!chart_[here].insert(item).second) continue;
    if (nullable_.contains(next(item))) pending.push_back({item.production, item.dot + 1, item.origin});
    for (std::size_t production = 0; production < productions_.size(); ++production)
      if (productions_[production].first == next(item)) pending.push_back({production, 0, here});
    if (next(item) != 0) continue;
    for (const Item& caller : chart_[item.origin])
      if (next(caller) == productions_[item.production].first)
        pending.push_back({caller.production, caller.dot + 1, caller.origin});
  }
}

bool Earley::take(char terminal) {
  std::vector<Item> moved;
  for (const Item& item : chart_.back())
    if (next(item) == terminal) moved.push_back({item.production, item.dot + 1, item.origin});
  if (moved.empty()) return false;
  add_column(std::move(moved));
  return true;
}

bool Earley::accepts() const { return chart_.back().contains({0, productions_[0].second.size(), 0}); }

std::set<char> Earley::expected() const {
  std::set<char> terminals;
  for (const Item& item : chart_.back())
    if (next(item) != 0 && !rules_.contains(next(item))) terminals.insert(next(item));
  return terminals;
}

std::size_t Earley::read(std::string_view text) {
  chart_.resize(1);
  std::size_t count = 0;
  while (count < text.size() && take(text[count])) ++count;
  return count;
}

} // namespace pdagen::test
