#include "analysis/facts.hpp"

#include "grammar/first_follow.hpp"

#include <functional>
#include <set>

namespace pdagen::tool {
namespace {

using Symbols = std::span<const Symbol>;

bool all_alternatives(const Grammar& grammar, const std::function<bool(RuleId, Symbols)>& holds) {
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives)
      if (!holds(rule, alternative.symbols)) return false;
  return true;
}

bool is_left_factored(const Rule& rule) {
  std::set<Symbol> firsts;
  return std::ranges::all_of(
      rule.alternatives, [&](const Alternative& a) { return a.symbols.empty() || firsts.insert(a.symbols[0]).second; });
}

std::vector<Facts::NormalForm> normal_forms(const Grammar& grammar, bool reduced) {
  const auto all = [&](const std::function<bool(Symbols)>& holds) {
    return all_alternatives(grammar, [&](RuleId, Symbols symbols) { return symbols.empty() || holds(symbols); });
  };
  const auto rules = [](Symbols symbols) { return std::ranges::all_of(symbols, &Symbol::is_rule); };
  const auto terminals = [](Symbols symbols) { return std::ranges::all_of(symbols, &Symbol::is_terminal); };
  const bool start_unused = all([&](Symbols s) { return std::ranges::count(s, Symbol(grammar.start)) == 0; });
  const bool epsilon_free = all_alternatives(
      grammar, [&](RuleId rule, Symbols s) { return !s.empty() || (rule == grammar.start && start_unused); });
  const bool unit_free = all([](Symbols s) { return s.size() > 1 || s[0].is_terminal(); });
  const bool chomsky = all([&](Symbols s) { return s.size() == 1 ? terminals(s) : s.size() == 2 && rules(s); });
  const bool weak_greibach = epsilon_free && all([](Symbols s) { return s[0].is_terminal(); });
  return {
      {"reduced", "Reduced", reduced},
      {"epsilon_free", "Free of empty alternatives", epsilon_free},
      {"unit_free", "Free of unit rules", unit_free},
      {"proper", "Proper", reduced && epsilon_free && unit_free},
      {"left_factored", "Left-factored", std::ranges::all_of(grammar.rules, is_left_factored)},
      {"cnf", "Chomsky form", epsilon_free && chomsky},
      {"gnf", "Greibach form", weak_greibach && all([&](Symbols s) { return rules(s.subspan(1)); })},
      {"weak_gnf", "Weak Greibach form", weak_greibach},
      {"right_linear", "Right-linear", all([&](Symbols s) { return terminals(s.first(s.size() - 1)); })},
      {"left_linear", "Left-linear", all([&](Symbols s) { return terminals(s.subspan(1)); })},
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
