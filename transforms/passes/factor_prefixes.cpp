#include "transforms/passes/factor_prefixes.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// Alternatives that begin with the same symbol.
struct Bundle {
  std::vector<Alternative> alternatives;
  Beginning beginning;
  TerminalSet after_head;
};

TerminalSet terminals_after(RuleId rule, const Alternative& alternative, std::size_t position,
                            const Preferences& preferences) {
  return preferences.next_terminals(rule, std::span(alternative.symbols).subspan(position + 1));
}

std::vector<Bundle> bundle(RuleId rule, std::vector<Alternative> alternatives, Preferences* preferences) {
  std::vector<Bundle> bundles;
  std::map<std::optional<Symbol>, std::size_t> latest;
  for (Alternative& alternative : alternatives) {
    const auto head = alternative.symbols.empty() ? std::nullopt : std::optional(alternative.symbols[0]);
    auto [place, is_new] = latest.emplace(head, bundles.size());
    Beginning beginning{.vanishes = false};
    TerminalSet after_head;
    if (preferences != nullptr) {
      beginning = preferences->beginning_of(rule, alternative.symbols);
      if (head) after_head = terminals_after(rule, alternative, 0, *preferences);
      const auto competes = [&](const Bundle& passed) { return compete(passed.beginning, beginning); };
      if (!is_new && (std::any_of(bundles.begin() + std::ptrdiff_t(place->second) + 1, bundles.end(), competes) ||
                      (head && !preferences->may_share(rule, *head, bundles[place->second].after_head, after_head))))
        place->second = bundles.size();
    }
    if (place->second == bundles.size()) bundles.push_back({.beginning = {.vanishes = false}});
    Bundle& joined = bundles[place->second];
    joined.alternatives.push_back(std::move(alternative));
    joined.beginning.first.insert(beginning.first);
    joined.beginning.vanishes = joined.beginning.vanishes || beginning.vanishes;
    joined.after_head.insert(after_head);
  }
  return bundles;
}

bool all_may_share(RuleId rule, const std::vector<Alternative>& alternatives, std::size_t position,
                   Preferences& preferences) {
  TerminalSet after_earlier = terminals_after(rule, alternatives[0], position, preferences);
  for (const Alternative& alternative : std::span(alternatives).subspan(1)) {
    const TerminalSet after = terminals_after(rule, alternative, position, preferences);
    if (!preferences.may_share(rule, alternative.symbols[position], after_earlier, after)) return false;
    after_earlier.insert(after);
  }
  return true;
}

Alternative factor(Grammar& grammar, NewRules& new_rules, PassContext& pass, Preferences* preferences, RuleId rule,
                   std::vector<Alternative> alternatives) {
  Sequence prefix = alternatives[0].symbols;
  for (const Alternative& alternative : alternatives)
    prefix.erase(std::ranges::mismatch(prefix, alternative.symbols).in1, prefix.end());
  if (std::ranges::all_of(alternatives, [&](const Alternative& each) { return each.symbols == prefix; }))
    return std::move(alternatives[0]);
  for (std::size_t i = 1; preferences != nullptr && i < prefix.size(); ++i)
    if (!all_may_share(rule, alternatives, i, *preferences))
      prefix.erase(prefix.begin() + std::ptrdiff_t(i), prefix.end());

  const RuleId rest = new_rules.add(rule, "rest");
  for (const Alternative& alternative : alternatives)
    grammar.rules[rest].alternatives.push_back(
        {Sequence(alternative.symbols.begin() + std::ssize(prefix), alternative.symbols.end())});
  if (pass.log.shown()) {
    Productions alike{rule};
    for (const Alternative& alternative : alternatives) alike.parts.push_back(alternative.symbols);
    pass.log.say("{} {} with {}. They become:", alike, pass.log.sided("begin", "end"), prefix);
  }
  prefix.emplace_back(rest);
  pass.log.detail("{}", Production{rule, prefix});
  pass.log.detail("{}", WholeRule{rest});
  return {std::move(prefix)};
}

} // namespace

void factor_prefixes(Grammar& grammar, NewRules& new_rules, PassContext& pass, Preferences* preferences,
                     std::uint32_t first_rule) {
  if (preferences != nullptr) preferences->first().update();
  for (RuleId rule{first_rule}; index(rule) < grammar.rules.size(); rule = RuleId{index(rule) + 1}) {
    std::vector<Alternative> factored;
    for (Bundle& each : bundle(rule, std::move(grammar.rules[rule].alternatives), preferences))
      factored.push_back(factor(grammar, new_rules, pass, preferences, rule, std::move(each.alternatives)));
    grammar.rules[rule].alternatives = std::move(factored);
  }
  if (preferences != nullptr) preferences->first().update();
}

} // namespace pdagen::tool
