#include "transforms/rewrite.hpp"

namespace pdagen::tool {
namespace {

Sequence without_markers(Sequence symbols) {
  std::erase_if(symbols, [](Symbol symbol) { return symbol.is_marker(); });
  return symbols;
}

/// Each beginning with each ending, and none twice.
std::vector<Sequence> product(const std::vector<Sequence>& beginnings, const std::vector<Alternative>& endings,
                              PassContext& pass) {
  std::vector<Sequence> joined;
  std::set<Sequence> seen;
  std::size_t size = 0;
  for (const Sequence& beginning : beginnings) {
    for (const Alternative& ending : endings) {
      Sequence symbols = beginning;
      symbols.insert(symbols.end(), ending.symbols.begin(), ending.symbols.end());
      pass.budget.spend(1 + symbols.size());
      if (beginnings.size() > 1 && !seen.insert(without_markers(symbols)).second) continue;
      pass.budget.require(size += size_of(symbols));
      joined.push_back(std::move(symbols));
    }
  }
  return joined;
}

} // namespace

Rewrite::Rewrite(Grammar& grammar, PassContext& pass, RuleId rule) : grammar_(grammar), pass_(pass), rule_(rule) {
  pass.budget.shrink(rule);
}

void Rewrite::add(Sequence symbols) {
  if (!seen_.insert(without_markers(symbols)).second) return pass_.budget.spend(1 + symbols.size());
  pass_.budget.grow(symbols);
  alternatives_.push_back({std::move(symbols)});
}

void Rewrite::finish() { grammar_.rules[rule_].alternatives = std::move(alternatives_); }

std::vector<Sequence> combinations(const Sequence& symbols, const Choices& choices, PassContext& pass) {
  std::vector<Sequence> found(1);
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    if (const std::vector<Alternative>* options = choices(i)) {
      found = product(found, *options, pass);
      continue;
    }
    pass.budget.spend(found.size());
    for (Sequence& each : found) each.push_back(symbols[i]);
  }
  return found;
}

void substitute(Grammar& grammar, PassContext& pass, RuleId rule,
                const std::function<bool(const Sequence&, std::size_t)>& is_wanted) {
  Rewrite rewrite(grammar, pass, rule);
  for (const Alternative& alternative : grammar.rules[rule].alternatives) {
    const Sequence& symbols = alternative.symbols;
    bool changed = false;
    const auto choices = [&](std::size_t i) -> const std::vector<Alternative>* {
      if (!symbols[i].is_rule() || !is_wanted(symbols, i)) return nullptr;
      changed = true;
      return &grammar.rules[symbols[i].rule()].alternatives;
    };
    Productions made{rule, combinations(symbols, choices, pass)};
    if (changed && made.parts.empty())
      pass.log.detail("{} is dropped, as there is nothing to substitute", Production{rule, symbols});
    else if (changed)
      pass.log.detail("{} becomes {}", Production{rule, symbols}, made);
    for (Sequence& each : made.parts) rewrite.add(std::move(each));
  }
  rewrite.finish();
}

std::size_t head_position(std::span<const Symbol> symbols) {
  return static_cast<std::size_t>(std::ranges::find_if(symbols, &Symbol::is_grammatical) - symbols.begin());
}

} // namespace pdagen::tool
