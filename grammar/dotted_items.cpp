#include "grammar/dotted_items.hpp"

namespace pdagen::tool {

DottedItems::DottedItems(const Grammar& grammar)
    : whole_input_{grammar.start, grammar.end_of_input()}, entries_(grammar.rules.size()) {
  add(grammar, grammar.start, 0, whole_input_);
  for (const RuleId rule : grammar.rules.ids()) {
    std::uint32_t number = 0;
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      entries_[rule].push_back(size());
      add(grammar, rule, number++, alternative.symbols);
    }
  }
}

void DottedItems::add(const Grammar& grammar, RuleId rule, std::uint32_t alternative, std::span<const Symbol> symbols) {
  std::uint32_t from = 0, dot = 0;
  for (; dot < symbols.size(); ++dot) {
    if (!symbols[dot].is_grammatical() || grammar.is_condition(symbols[dot])) continue;
    items_.push_back({symbols[dot], rule, alternative, symbols, from, dot});
    from = dot + 1;
  }
  items_.push_back({std::nullopt, rule, alternative, symbols, from, dot});
}

} // namespace pdagen::tool
