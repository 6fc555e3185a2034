#include "analysis/compare.hpp"

#include "analysis/language.hpp"

namespace pdagen::tool {
namespace {

using Renaming = IdVector<TerminalId, TerminalId>;

/// For each terminal of `second`, its number in `first`, which gains those that it lacks.
Renaming join_terminals(Grammar& first, const Grammar& second) {
  using Key = std::optional<std::string> (*)(const Terminal&);
  const Key by_text = [](const Terminal& terminal) { return terminal.literal; };
  const Key by_name = [](const Terminal& each) { return each.name.empty() ? each.literal : std::optional(each.name); };
  constexpr TerminalId unpaired{none};
  Renaming renaming(second.terminals.size(), unpaired);
  TerminalSet taken;
  for (const Key key : {by_text, by_name}) {
    std::multimap<std::optional<std::string>, TerminalId> free;
    for (const TerminalId id : first.terminals.ids())
      if (!taken.contains(id) && key(first.terminals[id])) free.emplace(key(first.terminals[id]), id);
    for (const TerminalId id : second.terminals.ids()) {
      const auto [found, end] = free.equal_range(key(second.terminals[id]));
      if (renaming[id] != unpaired || found == end) continue;
      taken.insert(renaming[id] = found->second);
      free.erase(found);
    }
  }
  for (const TerminalId id : second.terminals.ids())
    if (renaming[id] == unpaired) renaming[id] = first.terminals.add(second.terminals[id]);
  return renaming;
}

/// The last of `renaming` is for the end of input.
void rename_terminals(Grammar& grammar, const Renaming& renaming) {
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives)
      for (Symbol& symbol : alternative.symbols)
        if (symbol.is_terminal()) symbol = renaming[symbol.terminal()];
  for (Guard& guard : grammar.guards)
    for (const TerminalId terminal : std::exchange(guard.forbidden, {}).members())
      guard.forbidden.insert(renaming[terminal]);
}

} // namespace

Comparison compare_languages(Grammar resolved_first, Grammar resolved_second, std::uint64_t most) {
  Renaming of_first;
  for (const TerminalId id : resolved_first.terminals.ids()) of_first.add(id);
  Renaming of_second = join_terminals(resolved_first, resolved_second);
  resolved_second.terminals = resolved_first.terminals;
  of_first.add(resolved_first.end_of_input());
  of_second.add(resolved_first.end_of_input());
  rename_terminals(resolved_first, of_first);
  rename_terminals(resolved_second, of_second);

  Comparison comparison;
  with_language_budget([&](Budget& budget, std::uint64_t& length) {
    WordSets sets(resolved_first.end_of_input(), WordSets::Derivations::ignored, budget);
    Language first(resolved_first, sets), second(resolved_second, sets);
    for (; length <= most && !comparison.difference && !comparison.complete; ++length) {
      const WordSets::Set a = first.next_length(), b = second.next_length();
      if (a != b) comparison.difference = sets.difference(a, b);
      comparison.complete = first.is_exhausted() && second.is_exhausted();
    }
  });
  if (comparison.difference && !comparison.difference->in_first)
    for (TerminalId& terminal : comparison.difference->sentence)
      terminal = TerminalId{static_cast<Index>(std::ranges::find(of_second, terminal) - of_second.begin())};
  return comparison;
}

} // namespace pdagen::tool
