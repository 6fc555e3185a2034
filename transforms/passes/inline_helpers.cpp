#include "transforms/passes/inline_helpers.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool {
namespace {

constexpr std::size_t most_copied_symbols = 6;

bool is_short(const Sequence& symbols) {
  return symbols.size() <= most_copied_symbols && std::ranges::count_if(symbols, &Symbol::is_grammatical) <= 1;
}

} // namespace

void inline_helpers(Grammar& grammar) {
  const auto is_candidate = [&](Symbol symbol) {
    return symbol.is_rule() && symbol != grammar.start && grammar.rules[symbol.rule()].kind != RuleKind::written &&
           grammar.rules[symbol.rule()].alternatives.size() == 1;
  };
  IdVector<RuleId, std::uint32_t> uses(grammar.rules.size());
  Graph needs(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids()) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      for (const Symbol symbol : alternative.symbols) {
        if (!is_candidate(symbol)) continue;
        ++uses[symbol.rule()];
        needs[index(rule)].push_back(index(symbol.rule()));
      }
    }
  }
  // Rules with one alternative form no cycle, or they would be useless. So each is finished before it is copied.
  for (const auto& members : find_components(needs).members) {
    for (Alternative& alternative : grammar.rules[RuleId{members[0]}].alternatives) {
      Sequence expanded;
      for (const Symbol symbol : alternative.symbols) {
        const Sequence* body = is_candidate(symbol) ? &grammar.rules[symbol.rule()].alternatives[0].symbols : nullptr;
        if (body != nullptr && (uses[symbol.rule()] == 1 || is_short(*body)))
          expanded.insert(expanded.end(), body->begin(), body->end());
        else
          expanded.push_back(symbol);
      }
      alternative.symbols = std::move(expanded);
    }
  }
  remove_useless(grammar);
}

} // namespace pdagen::tool
