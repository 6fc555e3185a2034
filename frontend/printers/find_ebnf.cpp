#include "frontend/printers/find_ebnf.hpp"

#include "grammar/ebnf.hpp"

namespace pdagen::tool {

namespace {

std::vector<Operand> operands_of(RuleId id, const Rule& rule) {
  std::span<const Alternative> bodies = rule.alternatives;
  if (rule.kind == RuleKind::written || rule.kind == RuleKind::derived || rule.kind == RuleKind::characters ||
      bodies.empty())
    return {};
  const auto is_made = [](const Alternative& each) {
    return !each.annotations || !std::ranges::all_of(each.symbols, &Symbol::is_grammatical);
  };
  if (std::ranges::any_of(bodies, is_made)) return {};
  if (rule.kind == RuleKind::counted) return {{&bodies.front(), 0}};
  if (rule.kind == RuleKind::plus) {
    const Sequence& once = bodies.back().symbols;
    if (bodies.size() != 2 || once.size() != 1 || bodies.front().symbols != Sequence{id, once.front()}) return {};
    return {{&bodies.back(), 0}};
  }
  if (rule.kind != RuleKind::group) {
    if (!bodies.back().symbols.empty()) return {};
    bodies = bodies.first(bodies.size() - 1);
  }
  const bool recurses = rule.kind == RuleKind::star;
  std::vector<Operand> operands;
  for (const Alternative& body : bodies) {
    if (recurses && (body.symbols.empty() || body.symbols.front() != Symbol(id))) return {};
    operands.push_back({&body, recurses ? 1U : 0U});
  }
  return operands;
}

} // namespace

IdVector<RuleId, std::vector<Operand>> find_ebnf(const Grammar& grammar) {
  IdVector<RuleId, std::vector<Operand>> found;
  for (const RuleId id : grammar.rules.ids())
    found.add(id == grammar.start ? std::vector<Operand>{} : operands_of(id, grammar.rules[id]));

  // A use that EBNF cannot stand for counts twice. Helpers follow their holders, so each is settled before its turn.
  IdVector<RuleId, std::size_t> uses(grammar.rules.size());
  for (const RuleId id : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[id].alternatives)
      for (std::size_t i = 0; i < alternative.symbols.size(); ++i) {
        const Symbol symbol = alternative.symbols[i];
        const bool own_recursion =
            symbol == Symbol(id) && i == 0 &&
            (grammar.rules[id].kind == RuleKind::star || grammar.rules[id].kind == RuleKind::plus);
        if (symbol.is_rule() && symbol.rule() <= id && !own_recursion) uses[symbol.rule()] += 2;
      }
  RuleId tails_end{};
  for (const RuleId id : grammar.rules.ids()) {
    if (id < tails_end) continue;
    if (uses[id] != 1) found[id].clear();
    if (grammar.rules[id].kind == RuleKind::counted && !found[id].empty()) {
      tails_end = counted_group(grammar, id);
      uses[tails_end] = 1;
      continue;
    }
    const auto count = [&](const Alternative& alternative) {
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_rule() && symbol.rule() > id) uses[symbol.rule()] += alternative.annotations ? 1 : 2;
    };
    for (const Operand& operand : found[id]) count(*operand.alternative);
    if (found[id].empty()) std::ranges::for_each(grammar.rules[id].alternatives, count);
  }
  return found;
}

} // namespace pdagen::tool
