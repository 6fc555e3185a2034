#include "transforms/markers.hpp"

#include "transforms/passes/remove_useless.hpp"

#include <set>

namespace pdagen::tool {

void add_markers(Grammar& grammar) {
  for (const RuleId rule : grammar.rules.ids()) {
    std::uint32_t number = 0;
    for (Alternative& alternative : grammar.rules[rule].alternatives)
      alternative.symbols.emplace_back(grammar.markers.add({rule, number++}));
  }
}

void strip_markers(Grammar& grammar) {
  for (Rule& rule : grammar.rules) {
    for (Alternative& alternative : rule.alternatives)
      std::erase_if(alternative.symbols, [](Symbol symbol) { return !symbol.is_grammatical(); });
    std::set<Sequence> seen;
    std::erase_if(rule.alternatives, [&](const Alternative& each) { return !seen.insert(each.symbols).second; });
  }
  grammar.markers = {};
  grammar.guards = {};
}

void defer_markers(Grammar& grammar, Sequence& symbols, std::size_t count) {
  if (count == 0) return;
  Marker marker = grammar.markers[symbols.back().marker()];
  for (std::size_t i = 0; i < count; ++i) marker.empty_prefix.push_back(symbols[i].marker());
  symbols.back() = grammar.markers.add(std::move(marker));
  symbols.erase(symbols.begin(), symbols.begin() + std::ptrdiff_t(count));
}

void with_markers(Grammar& grammar, PassContext& pass, const std::function<void()>& passes) {
  remove_any_useless(grammar, pass);
  if (grammar.rules[grammar.start].alternatives.empty()) return;
  add_markers(grammar);
  passes();
  strip_markers(grammar);
}

} // namespace pdagen::tool
