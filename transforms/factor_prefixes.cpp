#include "transforms/factor_prefixes.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// Alternatives that begin with the same symbol.
struct Bundle {
  std::vector<Alternative> alternatives;
  Beginning beginning;
};

std::vector<Bundle> bundle(std::vector<Alternative> alternatives, const FirstSets* first) {
  std::vector<Bundle> bundles;
  std::map<std::optional<Symbol>, std::size_t> latest;
  for (Alternative& alternative : alternatives) {
    const Beginning beginning = first != nullptr ? first->of(alternative.symbols) : Beginning{.vanishes = false};
    const auto head = alternative.symbols.empty() ? std::nullopt : std::optional(alternative.symbols[0]);
    auto [place, is_new] = latest.emplace(head, bundles.size());
    if (!is_new && first != nullptr &&
        std::any_of(bundles.begin() + std::ptrdiff_t(place->second) + 1, bundles.end(),
                    [&](const Bundle& passed) { return compete(passed.beginning, beginning); }))
      place->second = bundles.size();
    if (place->second == bundles.size()) bundles.push_back({.beginning = {.vanishes = false}});
    Bundle& joined = bundles[place->second];
    joined.alternatives.push_back(std::move(alternative));
    joined.beginning.first.insert(beginning.first);
    joined.beginning.vanishes = joined.beginning.vanishes || beginning.vanishes;
  }
  return bundles;
}

Alternative factor(Grammar& grammar, NewRules& new_rules, Working& working, RuleId rule,
                   std::vector<Alternative> alternatives) {
  Sequence prefix = alternatives[0].symbols;
  for (const Alternative& alternative : alternatives)
    prefix.erase(std::ranges::mismatch(prefix, alternative.symbols).in1, prefix.end());
  if (std::ranges::all_of(alternatives, [&](const Alternative& each) { return each.symbols == prefix; }))
    return std::move(alternatives[0]);

  const RuleId rest = new_rules.add(rule, "rest");
  for (const Alternative& alternative : alternatives)
    grammar.rules[rest].alternatives.push_back(
        {Sequence(alternative.symbols.begin() + std::ssize(prefix), alternative.symbols.end())});
  if (working.shown()) {
    Productions alike{rule};
    for (const Alternative& alternative : alternatives) alike.parts.push_back(alternative.symbols);
    working.say("{} {} with {}. They become:", alike, working.sided("begin", "end"), prefix);
  }
  prefix.emplace_back(rest);
  working.detail("{}", Production{rule, prefix});
  working.detail("{}", WholeRule{rest});
  return {std::move(prefix)};
}

} // namespace

bool compete(const Beginning& a, const Beginning& b) { return a.first.overlaps(b.first) || (a.vanishes && b.vanishes); }

void factor_prefixes(Grammar& grammar, NewRules& new_rules, Working& working, FirstSets* first,
                     std::uint32_t first_rule) {
  if (first != nullptr) first->update();
  for (RuleId rule{first_rule}; index(rule) < grammar.rules.size(); rule = RuleId{index(rule) + 1}) {
    std::vector<Alternative> factored;
    for (Bundle& each : bundle(std::move(grammar.rules[rule].alternatives), first))
      factored.push_back(factor(grammar, new_rules, working, rule, std::move(each.alternatives)));
    grammar.rules[rule].alternatives = std::move(factored);
  }
  if (first != nullptr) first->update();
}

} // namespace pdagen::tool
