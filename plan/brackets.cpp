#include "plan/brackets.hpp"

#include "grammar/inclusions.hpp"

#include <map>

namespace pdagen::tool {
namespace {

constexpr int deepest_dip = -8; // Below this, a rule is taken to close brackets without bound.
constexpr std::size_t most_pairs_tried = 64;

/// Groups that hold all terminals which every sentence has equally often, and by chance hardly any others.
///
/// Two terminals are such if putting any alternative in the place of its rule's own derivation changes both counts
/// alike. This sums those changes for each terminal, with a scattered weight for each alternative.
std::vector<std::vector<TerminalId>> equally_frequent(const Grammar& grammar, const Derivations& derivations) {
  std::map<Symbol, std::uint64_t> sums;
  std::uint64_t weight = 1;
  const auto add = [&](const Sequence& symbols, std::uint64_t amount) {
    for (const Symbol symbol : symbols) sums[symbol] += amount;
  };
  sums[grammar.start] = weight;
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      weight = (weight ^ weight >> 29) * 0x9E3779B97F4A7C15U + 1;
      add(alternative.symbols, weight);
      sums[rule] -= weight;
    }
  for (auto each = derivations.rbegin(); each != derivations.rend(); ++each) add(*each->second, sums[each->first]);

  std::map<std::uint64_t, std::vector<TerminalId>> by_sum;
  for (const TerminalId terminal : grammar.terminals.ids())
    if (sums[terminal] != 0 && !grammar.terminals[terminal].soft) by_sum[sums[terminal]].push_back(terminal);
  std::vector<std::vector<TerminalId>> groups;
  for (auto& [sum, terminals] : by_sum)
    if (terminals.size() > 1) groups.push_back(std::move(terminals));
  std::ranges::sort(groups);
  return groups;
}

} // namespace

Brackets::Brackets(const Grammar& grammar) {
  const Derivations derivations = one_derivation_each(grammar);
  std::size_t tried = 0;
  const auto adds = [&](TerminalId opener, TerminalId closer) {
    if (opener == closer || ++tried > most_pairs_tried) return false;
    Brackets more = *this;
    more.openers_.insert(opener);
    more.closers_.insert(closer);
    auto effects = effects_of_rules(
        grammar, derivations, [&](Symbol symbol) { return more.of(symbol); }, deepest_dip);
    if (!effects || (*effects)[grammar.start].net != 0 || (*effects)[grammar.start].lowest != 0) return false;
    more.effects_ = std::move(*effects);
    *this = std::move(more);
    return true;
  };
  effects_.resize(grammar.rules.size());
  for (const std::vector<TerminalId>& group : equally_frequent(grammar, derivations))
    for (std::size_t i = 0; i < group.size() * group.size(); ++i)
      if (adds(group[i / group.size()], group[group.size() - 1 - i % group.size()])) break;
}

Effect Brackets::of(Symbol symbol) const {
  if (symbol.is_rule()) return effects_[symbol.rule()];
  if (!symbol.is_terminal()) return {};
  if (closers_.contains(symbol.terminal())) return {-1, -1};
  return {openers_.contains(symbol.terminal()) ? 1 : 0, 0};
}

IdVector<RuleId, TerminalSet> outermost_terminals(const Grammar& grammar, const Brackets& brackets) {
  IdVector<RuleId, TerminalSet> outermost(grammar.rules.size());
  Inclusions inclusions(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      int open = 0;
      for (const Symbol symbol : alternative.symbols) {
        const Effect effect = brackets.of(symbol);
        const bool is_outermost = open + effect.lowest == brackets.of(rule).lowest;
        if (is_outermost && symbol.is_rule()) inclusions.add(index(rule), index(symbol.rule()));
        if (is_outermost && symbol.is_terminal() && effect.net >= 0) outermost[rule].insert(symbol.terminal());
        open += effect.net;
      }
    }
  inclusions.solve(outermost);
  return outermost;
}

} // namespace pdagen::tool
