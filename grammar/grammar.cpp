#include "grammar/grammar.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

std::string name_of(const Terminal& terminal) {
  return terminal.name.empty() ? "'" + terminal.literal.value_or("") + "'" : terminal.name;
}

std::string name_of(const Grammar& grammar, Symbol symbol) {
  if (symbol.is_rule()) return grammar.rules[symbol.rule()].name;
  if (symbol.is_guard()) return fmt::format("{{guard {}}}", index(symbol.guard()));
  if (symbol.is_marker()) return fmt::format("{{{}}}", index(symbol.marker()));
  if (grammar.is_condition(symbol)) return "{condition}";
  if (symbol.terminal() == grammar.end_of_input()) return "$end";
  return name_of(grammar.terminals[symbol.terminal()]);
}

std::string names_of(const Grammar& grammar, std::span<const Symbol> symbols) {
  std::string text;
  for (Symbol symbol : symbols)
    if (symbol.is_grammatical()) text += (text.empty() ? "" : " ") + name_of(grammar, symbol);
  return text.empty() ? "ε" : text;
}

std::size_t size_of(std::span<const Symbol> alternative) {
  return 1 + static_cast<std::size_t>(std::ranges::count_if(alternative, &Symbol::is_grammatical));
}

std::size_t size_of(const Grammar& grammar) {
  std::size_t size = 0;
  for (const Rule& rule : grammar.rules)
    for (const Alternative& alternative : rule.alternatives) size += size_of(alternative.symbols);
  return size;
}

std::vector<RuleId> start_rules(const Grammar& written) {
  std::vector<RuleId> starts{written.start};
  for (const RuleId rule : written.rules.ids())
    if (written.rules[rule].is_start && rule != written.start) starts.push_back(rule);
  return starts;
}

bool can_have_node(const Grammar& written, RuleId rule) {
  return written.rules[rule].shape != NodeShape::never || rule == written.start || written.rules[rule].is_start;
}

void select_rules(Grammar& grammar, const std::vector<RuleId>& order) {
  IdVector<RuleId, std::optional<RuleId>> renumbered(grammar.rules.size());
  IdVector<RuleId, Rule> kept;
  for (const RuleId rule : order) renumbered[rule] = kept.add(std::move(grammar.rules[rule]));
  const auto is_gone = [&](Symbol symbol) { return symbol.is_rule() && !renumbered[symbol.rule()]; };
  for (Rule& rule : kept) {
    std::erase_if(rule.alternatives, [&](const Alternative& a) { return std::ranges::any_of(a.symbols, is_gone); });
    for (Alternative& alternative : rule.alternatives)
      for (Symbol& symbol : alternative.symbols)
        if (symbol.is_rule()) symbol = *renumbered[symbol.rule()];
  }
  grammar.rules = std::move(kept);
  grammar.start = renumbered[grammar.start].value();
}

} // namespace pdagen::tool
