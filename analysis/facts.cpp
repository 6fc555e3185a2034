#include "analysis/facts.hpp"

#include "analysis/promises.hpp"
#include "grammar/first_follow.hpp"

#include <functional>

namespace pdagen::tool {
namespace {

using Symbols = std::span<const Symbol>;

std::vector<Facts::NormalForm> normal_forms(const Grammar& grammar, bool reduced) {
  const auto kept = [&](std::string_view step) { return !find_breach(grammar, step); };
  const auto linear = [&](bool on_right) {
    return std::ranges::all_of(grammar.rules, [&](const Rule& rule) {
      return std::ranges::all_of(rule.alternatives, [&](const Alternative& each) {
        const Symbols s = each.symbols;
        return s.empty() || std::ranges::all_of(s.subspan(on_right ? 0 : 1, s.size() - 1), &Symbol::is_terminal);
      });
    });
  };
  return {
      {"reduced", "Reduced", reduced},
      {"epsilon_free", "Free of empty alternatives", kept("remove-epsilon")},
      {"unit_free", "Free of unit rules", kept("remove-units")},
      {"proper", "Proper", reduced && kept("proper")},
      {"left_factored", "Left-factored", kept("left-factor")},
      {"cnf", "Chomsky form", kept("cnf")},
      {"gnf", "Greibach form", kept("gnf")},
      {"weak_gnf", "Weak Greibach form", kept("weak-gnf")},
      {"right_linear", "Right-linear", linear(true)},
      {"left_linear", "Left-linear", linear(false)},
  };
}

std::vector<Facts::RuleList> rule_lists(const Grammar& grammar, const RuleSet& nullable,
                                        const std::vector<bool>& useful) {
  const auto those = [&](const std::function<bool(RuleId)>& holds) {
    std::vector<RuleId> found;
    for (const RuleId rule : grammar.rules.ids())
      if (holds(rule)) found.push_back(rule);
    return found;
  };
  const auto outside = [&](const RuleSet& set) { return those([&](RuleId rule) { return !set.contains(rule); }); };
  const auto on_cycles = [&](const Graph& graph) {
    const Components components = find_components(graph);
    return those([&](RuleId rule) { return components.on_cycle[index(rule)]; });
  };
  return {
      {"nullable", "Nullable", those([&](RuleId rule) { return nullable.contains(rule); })},
      {"unproductive", "Unproductive", outside(productive_rules(grammar))},
      {"unreachable", "Unreachable", outside(reachable_rules(grammar))},
      {"useless", "Useless", those([&](RuleId rule) { return !useful[index(rule)]; })},
      {"left_recursive", "Left-recursive", on_cycles(left_corner_graph(grammar, nullable))},
      {"cyclic", "Cyclic", on_cycles(unit_graph(grammar, nullable))},
  };
}

} // namespace

std::vector<bool> useful_rules(const WrittenGrammar& written) {
  const RuleSet productive = productive_rules(written);
  const auto never_ends = [&](Symbol symbol) { return symbol.is_rule() && !productive.contains(symbol.rule()); };
  Grammar pruned{.rules = written.rules, .start = written.start};
  for (Rule& rule : pruned.rules)
    std::erase_if(rule.alternatives, [&](const Alternative& a) { return std::ranges::any_of(a.symbols, never_ends); });
  const RuleSet reachable = reachable_rules(pruned);
  std::vector<bool> useful;
  for (const RuleId rule : written.rules.ids()) useful.push_back(productive.contains(rule) && reachable.contains(rule));
  return useful;
}

Facts find_facts(const WrittenGrammar& written) {
  const FirstSets first(written);
  const std::vector<bool> useful = useful_rules(written);
  Facts facts{.lists = rule_lists(written, first.nullable(), useful),
              .forms = normal_forms(written, std::ranges::count(useful, false) == 0),
              .follow = follow_sets(written, first),
              .table = predict_by_one_terminal(written)};
  for (const RuleId rule : written.rules.ids()) {
    facts.first.add(first.of(rule));
    std::ranges::sort(facts.table[rule], {}, &Case::candidates);
    for (const Case& each : facts.table[rule])
      if (each.candidates.size() > 1) facts.conflicting_cells += each.terminals.members().size();
  }
  return facts;
}

} // namespace pdagen::tool
