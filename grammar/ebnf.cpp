#include "grammar/ebnf.hpp"

namespace pdagen::tool {
namespace {

std::string symbol_text(const Grammar& written, Symbol symbol) {
  if (!symbol.is_rule()) return name_of(written, symbol);
  const Rule& rule = written.rules[symbol.rule()];
  if (rule.kind == RuleKind::written || rule.kind == RuleKind::derived || rule.kind == RuleKind::characters)
    return rule.name;
  if (rule.kind == RuleKind::plus) return symbol_text(written, rule.alternatives.back().symbols[0]) + '+';
  if (rule.kind == RuleKind::counted)
    return symbol_text(written, counted_group(written, symbol.rule())) + operator_of(rule);

  const std::size_t count = rule.alternatives.size() - (rule.kind == RuleKind::group ? 0 : 1);
  const std::size_t skipped = rule.kind == RuleKind::star ? 1 : 0;
  std::string text;
  for (std::size_t i = 0; i < count; ++i)
    text += (i == 0 ? "" : " | ") + ebnf_of(written, std::span(rule.alternatives[i].symbols).subspan(skipped));
  if (count != 1 || rule.alternatives[0].symbols.size() != skipped + 1) text = '(' + text + ')';
  return text + operator_of(rule);
}

} // namespace

RuleId counted_group(const Grammar& written, RuleId count) {
  while (written.rules[count].kind != RuleKind::group) count = RuleId{index(count) + 1};
  return count;
}

std::string operator_of(const Rule& rule) {
  const auto [min, max] = rule.bounds;
  switch (rule.kind) {
  case RuleKind::optional: return "?";
  case RuleKind::star: return "*";
  case RuleKind::plus: return "+";
  case RuleKind::counted:
    return '{' + std::to_string(min) + (max == min ? "" : max ? ',' + std::to_string(*max) : ",") + '}';
  default: return "";
  }
}

std::string ebnf_of(const Grammar& written, std::span<const Symbol> symbols) {
  std::string text;
  for (const Symbol symbol : symbols) text += (text.empty() ? "" : " ") + symbol_text(written, symbol);
  return text.empty() ? "ε" : text;
}

} // namespace pdagen::tool
