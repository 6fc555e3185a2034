#include "transforms/markers.hpp"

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

} // namespace pdagen::tool
