#include "transforms/new_rules.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

NewRules::NewRules(Grammar& grammar) : grammar_(grammar) {
  for (const RuleId rule : grammar.rules.ids()) {
    taken_.insert(grammar.rules[rule].name);
    family_.add(rule);
  }
  for (const Terminal& terminal : grammar.terminals)
    taken_.insert(terminal.name.empty() ? terminal.literal.value_or("") : terminal.name);
  taken_.insert(grammar.lexicon.skip_names.begin(), grammar.lexicon.skip_names.end());
}

RuleId NewRules::add(RuleId origin, std::string_view role) {
  const std::string& base = grammar_.rules[family_[origin]].name;
  const bool native = grammar_.notation == Notation::native;
  return add_to_family(origin, unused_name(native ? fmt::format("{}_{}", base, role) : base));
}

RuleId NewRules::add_numbered(RuleId origin) {
  return add_to_family(origin, unused_name(grammar_.rules[family_[origin]].name, true));
}

RuleId NewRules::add_to_family(RuleId origin, std::string name) {
  family_.add(family_[origin]);
  const Rule& model = grammar_.rules[origin];
  return grammar_.rules.add(
      {.name = std::move(name), .kind = RuleKind::derived, .span = model.span, .ordered = model.ordered});
}

RuleId NewRules::add_named(const std::string& name) {
  const RuleId rule = grammar_.rules.add({.name = unused_name(name), .kind = RuleKind::derived});
  family_.add(rule);
  return rule;
}

std::string NewRules::unused_name(const std::string& base, bool numbered) {
  // A name in angle brackets takes its mark inside them.
  const std::string_view bracket = base.starts_with('<') && base.ends_with('>') ? ">" : "";
  std::string stem = base.substr(0, base.size() - bracket.size());
  const bool textbook = grammar_.notation == Notation::textbook;
  for (std::string name = stem; !numbered && !name.ends_with("''''"); name += '\'') {
    if (taken_.emplace(fmt::format("{}{}", name, bracket)).second) return name.append(bracket);
    if (!textbook) break;
  }
  while (stem.ends_with('\'')) stem.pop_back();
  if (textbook && stem.size() > 2 && stem.ends_with("_0")) stem.resize(stem.size() - 2); // S_1 comes after S_0.
  for (std::uint32_t& number = last_number_.emplace(stem, textbook || numbered ? 0 : 1).first->second;;) {
    std::string name = fmt::format("{}_{}{}", stem, ++number, bracket);
    if (taken_.insert(name).second) return name;
  }
}

void NewRules::truncate(std::uint32_t count) {
  for (const RuleId rule : grammar_.rules.ids(count)) taken_.erase(grammar_.rules[rule].name);
  grammar_.rules.resize(count);
  family_.resize(count);
}

void NewRules::arrange() {
  std::vector<RuleId> order;
  for (const RuleId rule : grammar_.rules.ids()) order.push_back(rule);
  std::ranges::stable_sort(order, {}, [&](RuleId rule) { return family_[rule]; });
  select_rules(grammar_, order);
  IdVector<RuleId, RuleId> family;
  for (std::uint32_t i = 0; i < order.size(); ++i)
    family.add(family_[order[i]] == order[i] ? RuleId{i} : family[RuleId{i - 1}]);
  family_ = std::move(family);
}

} // namespace pdagen::tool
