#include "transforms/passes/conditions.hpp"

#include "grammar/analysis.hpp"
#include "grammar/numbering.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/passes/remove_useless.hpp"

#include <set>

namespace pdagen::tool {
namespace {

Guard guard_of(const Grammar& grammar, const Condition& condition) {
  TerminalSet others;
  for (std::uint32_t terminal = 0; terminal <= grammar.terminals.size(); ++terminal)
    others.insert(TerminalId{terminal});
  others.erase(condition.terminals);
  if (condition.skips == 0) return {.forbidden = condition.negated ? condition.terminals : others};
  if (condition.negated) return {condition.terminals, Guard::Kind::bars_skip, others, condition.skips};
  return {{}, Guard::Kind::wants_skip, others, condition.skips};
}

Grammar without_conditions(const Grammar& grammar) {
  Grammar plain{.rules = grammar.rules};
  for (Rule& rule : plain.rules)
    for (Alternative& alternative : rule.alternatives)
      std::erase_if(alternative.symbols, [&](Symbol symbol) { return grammar.is_condition(symbol); });
  return plain;
}

} // namespace

void read_conditions(Grammar& grammar) {
  Numbering<Guard> guards;
  for (Rule& rule : grammar.rules)
    for (auto& [symbols, notes] : rule.alternatives) {
      if (!notes) continue;
      for (auto each = notes->conditions.rbegin(); each != notes->conditions.rend(); ++each)
        symbols.insert(symbols.begin() + std::ptrdiff_t(each->position),
                       TerminalId{grammar.terminals.size() + 1 + guards.number_of(guard_of(grammar, *each))});
      if (notes->at_end) symbols.emplace_back(grammar.end_of_input());
    }
  for (std::uint32_t i = 0; i < guards.size(); ++i) grammar.conditions.push_back(guards[i]);
}

void push_conditions_into_recursion(Grammar& grammar) {
  if (grammar.conditions.empty()) return;
  const Grammar plain = without_conditions(grammar);
  const RuleSet nullable = nullable_rules(plain);
  const Components recursion = find_components(left_corner_graph(plain, nullable));
  const IdVector<RuleId, Rule> source = grammar.rules;
  NewRules new_rules(grammar);
  Numbering<std::pair<RuleId, std::set<Symbol>>> copies;
  for (const RuleId rule : source.ids()) copies.number_of({rule, {}});
  for (std::uint32_t copy = 0; copy < copies.size(); ++copy) {
    const auto& [rule, outer] = copies[copy];
    if (copy == grammar.rules.size()) new_rules.add(rule, "guarded");
    std::vector<Alternative> alternatives = source[rule].alternatives;
    for (auto& [symbols, notes] : alternatives) {
      symbols.insert(symbols.begin(), outer.begin(), outer.end());
      const auto head = std::ranges::find_if(symbols, [&](Symbol symbol) { return !grammar.is_condition(symbol); });
      if (!head->is_rule() || !recursion.together(rule, head->rule()) || nullable.contains(head->rule())) continue;
      *head = RuleId{copies.number_of({head->rule(), {symbols.begin(), head}})};
      symbols.erase(symbols.begin(), head);
    }
    grammar.rules[RuleId{copy}].alternatives = std::move(alternatives);
  }
  new_rules.arrange();
  remove_useless(grammar);
}

bool guard_conditions(Grammar& grammar) {
  std::map<Symbol, GuardId> guards;
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives)
      for (Symbol& symbol : alternative.symbols) {
        if (symbol != grammar.end_of_input() && !grammar.is_condition(symbol)) continue;
        const auto [entry, is_new] = guards.emplace(symbol, GuardId{grammar.guards.size()});
        if (is_new && grammar.is_condition(symbol)) {
          grammar.guards.add(grammar.condition(symbol));
        } else if (is_new) {
          TerminalSet& forbidden = grammar.guards[grammar.guards.add({})].forbidden;
          for (const TerminalId terminal : grammar.terminals.ids()) forbidden.insert(terminal);
        }
        symbol = entry->second;
      }
  grammar.conditions.clear();
  return !guards.empty();
}

void refuse_loops_of_conditions(const Grammar& form, const Grammar& written) {
  const Components loops = find_components(left_corner_graph(form, nullable_rules(form)));
  if (!loops.has_cycle()) return;
  std::optional<Span> first_end;
  bool has_others = false;
  for (const Rule& rule : written.rules)
    for (const auto& [symbols, notes] : rule.alternatives) {
      if (notes && notes->at_end && !first_end) first_end = notes->span;
      has_others = has_others || (notes && !notes->conditions.empty());
    }
  if (!has_others)
    throw Fault(*first_end, "a repetition or recursion can match the end of the input, here or elsewhere, again and "
                            "again; make each of its rounds read a token");
  const auto looping = static_cast<std::uint32_t>(std::ranges::find(loops.on_cycle, true) - loops.on_cycle.begin());
  throw Fault(form.rules[RuleId{looping}].span,
              "a repetition or recursion here can pass conditions again and again without reading anything; make each "
              "of its rounds read a token, and write a condition before a recursive rule in that very alternative");
}

} // namespace pdagen::tool
