#include "transforms/passes/share_operators.hpp"

#include "grammar/ebnf.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {
namespace {

bool is_operator(const Grammar& grammar, Symbol symbol) {
  return symbol.is_rule() && grammar.rules[symbol.rule()].kind != RuleKind::written &&
         grammar.rules[symbol.rule()].kind != RuleKind::characters;
}

/// Equal for operators that match the same symbols and give them the same fields, and an action the same values.
std::string shape_of(const Grammar& grammar, RuleId id, bool has_action) {
  const Rule& rule = grammar.rules[id];
  if (rule.kind == RuleKind::counted)
    return operator_of(rule) + shape_of(grammar, counted_group(grammar, id), has_action);
  std::string shape = fmt::format("({} {}", index(rule.kind), rule.ordered);
  for (const Alternative& alternative : rule.alternatives) {
    shape += '|';
    for (const Symbol symbol : alternative.symbols) {
      if (symbol == id) continue;
      shape += is_operator(grammar, symbol) ? shape_of(grammar, symbol.rule(), has_action)
                                            : fmt::format("{} ", symbol.key());
    }
    if (alternative.annotations)
      for (const Binding& each : alternative.annotations->bindings)
        shape += fmt::format("{}={}={}={} ", each.position, each.name, each.appends, has_action);
  }
  return shape + ')';
}

} // namespace

void share_operators(Grammar& grammar) {
  // Prefixes are numbered like the nodes of a trie. Sharing unites what may follow, so it is kept to where it can help:
  // one rule, or several whose alternatives begin with the same terminal.
  std::map<std::pair<std::size_t, Symbol>, std::size_t> prefixes;
  std::map<std::pair<std::size_t, std::string>, RuleId> operators;
  for (const RuleId id : grammar.rules.ids()) {
    if (grammar.rules[id].kind != RuleKind::written) continue;
    for (Alternative& alternative : grammar.rules[id].alternatives) {
      const bool has_action = alternative.annotations && alternative.annotations->action;
      if (grammar.rules[id].type && !has_action) continue; // What its operators yield depends on the rest of it.
      if (std::ranges::none_of(alternative.symbols, [&](Symbol each) { return is_operator(grammar, each); })) continue;
      std::size_t prefix = alternative.symbols[0].is_terminal() ? 0 : index(id) + std::size_t{1};
      for (Symbol& symbol : alternative.symbols) {
        if (is_operator(grammar, symbol))
          symbol = operators.emplace(std::pair(prefix, shape_of(grammar, symbol.rule(), has_action)), symbol.rule())
                       .first->second;
        prefix = prefixes.emplace(std::pair(prefix, symbol), grammar.rules.size() + prefixes.size() + 1).first->second;
      }
    }
  }
}

} // namespace pdagen::tool
