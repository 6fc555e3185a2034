#include "transforms/explain/explainer.hpp"

#include "grammar/limits.hpp"

#include <set>

namespace pdagen::tool {
namespace {

using Fragment = Explanation::Fragment;

/// The alternatives in `these` rules that `those` lack.
std::vector<Fragment> difference(const std::vector<Fragment>& these, const std::vector<Fragment>& those) {
  std::set<std::pair<RuleId, Sequence>> known;
  for (const Fragment& rule : those)
    for (const Sequence& symbols : rule.parts) known.emplace(rule.rule, symbols);
  std::vector<Fragment> found;
  for (Fragment rule : these) {
    std::erase_if(rule.parts, [&](const Sequence& symbols) { return known.contains({rule.rule, symbols}); });
    if (!rule.parts.empty()) found.push_back(std::move(rule));
  }
  return found;
}

} // namespace

Explainer::Explainer(const Grammar& grammar, Explanation& explanation) : grammar_(grammar), explanation_(explanation) {
  explanation = {};
  explanation.symbols.notation = grammar.notation;
  explanation.symbols.terminals = grammar.terminals;
  explanation.symbols.lexicon = grammar.lexicon;
}

void Explainer::begin_step(std::string_view name) {
  explanation_.steps.push_back({std::string(name), size_of(grammar_)});
}

void Explainer::end_step() {
  end_stage();
  explanation_.steps.back().size_after = size_of(grammar_);
}

void Explainer::begin_stage(std::string title) {
  end_stage();
  stages().push_back({std::move(title)});
  before_ = snapshot();
  open_ = true;
}

void Explainer::end_stage() {
  if (!std::exchange(open_, false)) return;
  Explanation::Stage& stage = stages().back();
  std::vector<Fragment> after = snapshot();
  stage.removed = difference(before_, after);
  stage.added = difference(after, before_);
  if (!stage.removed.empty() || !stage.added.empty()) stage.result = std::move(after);
}

void Explainer::add_line(bool detail, std::string_view format, std::vector<Fragment> fragments) {
  if (!open_ && (stages().empty() || !stages().back().title.empty())) stages().emplace_back();
  Explanation::Line line{detail};
  for (Fragment& each : fragments) {
    const std::size_t hole = format.find("{}");
    if (hole > 0) line.fragments.push_back(fragment(format.substr(0, hole)));
    line.fragments.push_back(std::move(each));
    format.remove_prefix(hole + 2);
  }
  if (!format.empty()) line.fragments.push_back(fragment(format));
  count(4 * line.fragments.size());
  stages().back().lines.push_back(std::move(line));
}

Explainer::Place Explainer::place() const {
  return {stages().size(), stages().empty() ? 0 : stages().back().lines.size()};
}

void Explainer::rewind(Place place) {
  if (stages().size() > place.stages) open_ = false;
  stages().resize(place.stages);
  if (!stages().empty()) stages().back().lines.resize(place.lines);
}

Fragment Explainer::fragment(std::span<const Symbol> symbols) {
  return {Fragment::Kind::sequence, {}, {}, {lasting(symbols)}};
}

Fragment Explainer::fragment(const std::vector<RuleId>& set) {
  Sequence members;
  for (const RuleId rule : set) members.emplace_back(lasting(rule));
  count(members.size());
  return {Fragment::Kind::set, {}, {}, {std::move(members)}};
}

Fragment Explainer::fragment(const Productions& productions) {
  Fragment made{Fragment::Kind::rule, {}, lasting(productions.rule)};
  for (const Sequence& symbols : productions.parts) made.parts.push_back(lasting(symbols));
  return made;
}

Fragment Explainer::fragment(Production production) {
  return {Fragment::Kind::rule, {}, lasting(production.rule), {lasting(production.symbols)}};
}

Fragment Explainer::fragment(WholeRule whole) {
  Fragment made{Fragment::Kind::rule, {}, lasting(whole.rule)};
  for (const Alternative& each : grammar_.rules[whole.rule].alternatives) made.parts.push_back(lasting(each.symbols));
  return made;
}

RuleId Explainer::lasting(const std::string& name) {
  const auto [found, is_new] = names_.try_emplace(name);
  if (is_new) found->second = explanation_.symbols.rules.add({.name = name});
  return found->second;
}

Sequence Explainer::lasting(std::span<const Symbol> symbols) {
  Sequence kept;
  for (const Symbol symbol : symbols) {
    if (symbol.is_rule()) kept.emplace_back(lasting(symbol.rule()));
    if (!symbol.is_terminal()) continue;
    // A terminal that was not there at first stands in for an undefined nonterminal of a fragment.
    const bool stands_in = symbol.terminal() >= explanation_.symbols.end_of_input();
    kept.push_back(stands_in ? lasting(grammar_.terminals[symbol.terminal()].name) : symbol);
  }
  if (mirrored_) std::ranges::reverse(kept);
  count(1 + kept.size());
  return kept;
}

std::vector<Fragment> Explainer::snapshot() {
  std::vector<Fragment> rules;
  for (const RuleId rule : grammar_.rules.ids())
    if (!grammar_.rules[rule].alternatives.empty()) rules.push_back(fragment(WholeRule{rule}));
  return rules;
}

void Explainer::count(std::size_t symbols) {
  length_ += symbols;
  if (length_ <= limits::explanation_symbols) return;
  throw LimitReached({}, "the working of step " + explanation_.steps.back().name + " would take more than " +
                             std::to_string(limits::explanation_symbols) + " symbols; leave out --explain");
}

} // namespace pdagen::tool
