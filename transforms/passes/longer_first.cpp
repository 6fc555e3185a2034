#include "transforms/passes/longer_first.hpp"

#include "grammar/first_follow.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// For each alternative, the earliest that it should come before, or else itself.
std::vector<std::size_t> better_places(const Rule& rule, const FirstSets& first, const TerminalSet& follow) {
  std::map<Sequence, std::size_t> earlier;
  std::vector<std::size_t> places;
  for (const Alternative& alternative : rule.alternatives) {
    Sequence symbols = alternative.symbols;
    std::erase_if(symbols, [](Symbol symbol) { return !symbol.is_grammatical(); });
    std::size_t place = places.size();
    Sequence prefix;
    bool has_rule = false;
    for (const Symbol& next : symbols) {
      const auto shorter = has_rule ? earlier.find(prefix) : earlier.end();
      if (shorter != earlier.end() && !first.of({&next, 1}).first.overlaps(follow))
        place = std::min(place, places[shorter->second]);
      has_rule = has_rule || next.is_rule();
      prefix.push_back(next);
    }
    earlier.emplace(std::move(symbols), places.size());
    places.push_back(place);
  }
  return places;
}

} // namespace

void put_longer_first(Grammar& grammar, PassContext& pass) {
  const FirstSets first(grammar);
  const IdVector<RuleId, TerminalSet> follow = follow_sets(grammar, first);
  std::vector<RuleId> reordered;
  for (const RuleId id : grammar.rules.ids()) {
    Rule& rule = grammar.rules[id];
    if (rule.ordered) continue;
    const std::vector<std::size_t> places = better_places(rule, first, follow[id]);
    std::multimap<std::pair<std::size_t, std::ptrdiff_t>, Alternative> sorted;
    bool moves = false;
    for (std::size_t i = 0; i < places.size(); ++i) {
      moves = moves || places[i] != i;
      const auto length = static_cast<std::ptrdiff_t>(size_of(rule.alternatives[i].symbols));
      sorted.emplace(std::pair(places[i], -length), std::move(rule.alternatives[i]));
    }
    rule.alternatives.clear();
    for (auto& [key, alternative] : sorted) rule.alternatives.push_back(std::move(alternative));
    if (moves) reordered.push_back(id);
  }
  if (!reordered.empty())
    pass.log.remark("In {}, an alternative that goes on is put before one that ends, which saves backtracking.",
                    reordered);
}

} // namespace pdagen::tool
