#include "analysis/promises.hpp"

#include "grammar/analysis.hpp"
#include "transforms/passes/remove_useless.hpp"

#include <map>
#include <set>

namespace pdagen::tool {
namespace {

using Verdict = std::optional<Breach>;

template <class Fails> Verdict first_rule(const Grammar& grammar, std::string_view reason, Fails fails) {
  for (const RuleId rule : grammar.rules.ids())
    if (fails(rule)) return Breach{rule, std::nullopt, reason};
  return std::nullopt;
}

/// Empty alternatives are left to `empty_alternative`.
template <class Fails> Verdict first_alternative(const Grammar& grammar, std::string_view reason, Fails fails) {
  for (const RuleId rule : grammar.rules.ids()) {
    const std::vector<Alternative>& alternatives = grammar.rules[rule].alternatives;
    for (std::size_t i = 0; i < alternatives.size(); ++i)
      if (!alternatives[i].symbols.empty() && fails(rule, alternatives[i].symbols)) return Breach{rule, i, reason};
  }
  return std::nullopt;
}

Grammar mirror_image(const Grammar& grammar) {
  Grammar image{.rules = grammar.rules, .start = grammar.start};
  for (Rule& rule : image.rules)
    for (Alternative& alternative : rule.alternatives) std::ranges::reverse(alternative.symbols);
  return image;
}

Verdict on_cycle(const Grammar& grammar, Graph (*graph)(const Grammar&, const RuleSet&), std::string_view reason) {
  const Components components = find_components(graph(grammar, nullable_rules(grammar)));
  return first_rule(grammar, reason, [&](RuleId rule) { return components.on_cycle[index(rule)]; });
}

Verdict shared_head(const Grammar& grammar, std::string_view reason) {
  std::set<std::pair<RuleId, Symbol>> heads;
  return first_alternative(grammar, reason,
                           [&](RuleId rule, const Sequence& s) { return !heads.emplace(rule, s[0]).second; });
}

/// A grammar with no sentences keeps a start symbol with no rules.
Verdict unproductive(const Grammar& grammar) {
  const RuleSet productive = productive_rules(grammar);
  return first_rule(grammar, "is unproductive", [&](RuleId rule) {
    return !productive.contains(rule) && (rule != grammar.start || size_of(grammar) != 0);
  });
}

Verdict unreachable(const Grammar& grammar) {
  const RuleSet reachable = reachable_rules(grammar);
  return first_rule(grammar, "is unreachable", [&](RuleId rule) { return !reachable.contains(rule); });
}

Verdict empty_alternative(const Grammar& grammar) {
  const bool start_is_used = is_used(grammar, grammar.start);
  return first_rule(grammar, "has an empty alternative and is not an unused start symbol", [&](RuleId rule) {
    return (rule != grammar.start || start_is_used) &&
           std::ranges::any_of(grammar.rules[rule].alternatives, &Sequence::empty, &Alternative::symbols);
  });
}

Verdict unit_rule(const Grammar& grammar) {
  return first_alternative(grammar, "is a unit rule",
                           [](RuleId, const Sequence& s) { return s.size() == 1 && s[0].is_rule(); });
}

Verdict cycle(const Grammar& grammar) { return on_cycle(grammar, unit_graph, "derives itself"); }
Verdict left_recursion(const Grammar& grammar) { return on_cycle(grammar, left_corner_graph, "is left-recursive"); }
Verdict right_recursion(const Grammar& grammar) {
  return on_cycle(mirror_image(grammar), left_corner_graph, "is right-recursive");
}

Verdict indirect_left_recursion(const Grammar& grammar) {
  const RuleSet nullable = nullable_rules(grammar);
  const Components recursion = find_components(left_corner_graph(grammar, nullable));
  return first_alternative(grammar, "is indirectly left-recursive", [&](RuleId rule, const Sequence& s) {
    return std::ranges::any_of(leading_symbols(nullable, s), [&](const Symbol& symbol) {
      return symbol.is_rule() && recursion.together(rule, symbol.rule()) && (symbol != rule || &symbol != s.data());
    });
  });
}

Verdict shared_prefix(const Grammar& grammar) { return shared_head(grammar, "begins as an earlier alternative does"); }
Verdict shared_suffix(const Grammar& grammar) {
  return shared_head(mirror_image(grammar), "ends as an earlier alternative does");
}

Verdict used_start(const Grammar& grammar) {
  return first_alternative(grammar, "uses the start symbol", [&](RuleId, const Sequence& s) {
    return std::ranges::count(s, Symbol(grammar.start)) != 0;
  });
}

Verdict beyond_chomsky(const Grammar& grammar) {
  return first_alternative(grammar, "is neither one terminal nor two nonterminals", [](RuleId, const Sequence& s) {
    return s.size() == 1 ? s[0].is_rule() : s.size() > 2 || s[0].is_terminal() || s[1].is_terminal();
  });
}

Verdict leading_rule(const Grammar& grammar) {
  return first_alternative(grammar, "begins with a nonterminal",
                           [](RuleId, const Sequence& s) { return s[0].is_rule(); });
}

Verdict later_terminal(const Grammar& grammar) {
  return first_alternative(grammar, "has a terminal after its first symbol", [](RuleId, const Sequence& s) {
    return std::ranges::any_of(s.begin() + 1, s.end(), &Symbol::is_terminal);
  });
}

/// What each step rules out.
const std::map<std::string_view, std::vector<Verdict (*)(const Grammar&)>>& ruled_out() {
  static const std::map<std::string_view, std::vector<Verdict (*)(const Grammar&)>> table = {
      {"remove-unproductive", {unproductive}},
      {"remove-unreachable", {unreachable}},
      {"remove-useless", {unproductive, unreachable}},
      {"remove-epsilon", {empty_alternative}},
      {"remove-units", {unit_rule}},
      {"remove-cycles", {cycle}},
      {"proper", {unproductive, unreachable, empty_alternative, unit_rule}},
      {"expose-left-recursion", {indirect_left_recursion}},
      {"remove-left-recursion", {left_recursion}},
      {"left-corner", {left_recursion}},
      {"remove-right-recursion", {right_recursion}},
      {"left-factor", {shared_prefix}},
      {"right-factor", {shared_suffix}},
      {"new-start", {used_start}},
      {"cnf", {empty_alternative, beyond_chomsky}},
      {"gnf", {empty_alternative, leading_rule, later_terminal}},
      {"weak-gnf", {empty_alternative, leading_rule}},
      {"ll", {left_recursion}},
  };
  return table;
}

} // namespace

std::vector<std::string> promising_steps() {
  std::vector<std::string> names;
  for (const auto& [name, tests] : ruled_out()) names.emplace_back(name);
  return names;
}

std::optional<Breach> find_breach(const Grammar& grammar, std::string_view step) {
  for (const auto test : ruled_out().at(step))
    if (Verdict breach = test(grammar)) return breach;
  return std::nullopt;
}

} // namespace pdagen::tool
