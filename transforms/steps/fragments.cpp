#include "transforms/steps/fragments.hpp"

#include "transforms/new_rules.hpp"

#include <map>

namespace pdagen::tool {
namespace {

bool is_undefined(const Grammar& grammar, RuleId rule) {
  return rule != grammar.start && grammar.rules[rule].alternatives.empty();
}

void replace_symbols(Grammar& grammar, const std::map<Symbol, Symbol>& replacements) {
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives)
      for (Symbol& symbol : alternative.symbols)
        if (const auto found = replacements.find(symbol); found != replacements.end()) symbol = found->second;
}

} // namespace

bool is_fragment(const Grammar& grammar) {
  for (const RuleId rule : grammar.rules.ids())
    if (is_undefined(grammar, rule)) return true;
  return false;
}

void keeping_undefined(Grammar& grammar, const std::function<void()>& passes) {
  if (!is_fragment(grammar)) return passes();
  const std::uint32_t real_terminals = grammar.terminals.size();
  std::map<Symbol, Symbol> stand_ins, restored;
  std::vector<RuleId> defined;
  for (const RuleId id : grammar.rules.ids()) {
    if (is_undefined(grammar, id))
      stand_ins.emplace(id, grammar.terminals.add({.name = grammar.rules[id].name, .span = grammar.rules[id].span}));
    else
      defined.push_back(id);
  }
  replace_symbols(grammar, stand_ins);
  select_rules(grammar, defined);

  passes();

  for (const TerminalId id : grammar.terminals.ids(real_terminals))
    restored.emplace(id, grammar.rules.add({.name = grammar.terminals[id].name, .span = grammar.terminals[id].span}));
  replace_symbols(grammar, restored);
  grammar.terminals.resize(real_terminals);
}

} // namespace pdagen::tool
