#include "transforms/passes/drop_empty_phrases.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/markers.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/passes/split_empty_prefixes.hpp"
#include "transforms/rewrite.hpp"

namespace pdagen::tool {
namespace {

/// For each rule, the markers and guards that are left where it is empty: nothing if it cannot be, and several
/// sequences only where their guards differ.
using EmptyPhrases = IdVector<RuleId, std::vector<Alternative>>;

EmptyPhrases whole_markers(Grammar& grammar, const RuleSet& nullable) {
  IdVector<RuleId, std::optional<MarkerId>> markers(grammar.rules.size());
  if (!grammar.markers.empty()) markers = add_empty_markers(grammar, nullable);
  EmptyPhrases phrases(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids())
    if (nullable.contains(rule)) phrases[rule].push_back({markers[rule] ? Sequence{*markers[rule]} : Sequence{}});
  return phrases;
}

EmptyPhrases marker_runs(const Grammar& grammar, const RuleSet& nullable, PassContext& pass) {
  EmptyPhrases phrases(grammar.rules.size());
  for (const auto& members : find_components(unit_graph(grammar, nullable)).members) {
    const RuleId rule{members[0]};
    std::set<std::set<Symbol>> seen;
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      const Sequence& symbols = alternative.symbols;
      if (!can_vanish(nullable, symbols)) continue;
      const auto choices = [&](std::size_t i) { return symbols[i].is_rule() ? &phrases[symbols[i].rule()] : nullptr; };
      for (Sequence& run : combinations(symbols, choices, pass)) {
        std::set<Symbol> guards;
        for (const Symbol symbol : run)
          if (symbol.is_guard()) guards.insert(symbol);
        if (seen.insert(std::move(guards)).second) phrases[rule].push_back({std::move(run)});
      }
    }
  }
  return phrases;
}

class EmptyDropper {
public:
  EmptyDropper(Grammar& grammar, PassContext& pass, EmptyTrees trees, const RuleSet& nullable)
      : grammar_(grammar), pass_(pass), trees_(trees),
        empty_(trees == EmptyTrees::deferred ? whole_markers(grammar, nullable) : marker_runs(grammar, nullable, pass)),
        choices_(empty_), start_is_used_(is_used(grammar, grammar.start)) {
    for (const RuleId rule : grammar.rules.ids())
      if (nullable.contains(rule)) choices_[rule].insert(choices_[rule].begin(), {{rule}});
  }

  void run() {
    pass_.log.say("Keep or leave out each nullable nonterminal, in every way that leaves something.");
    for (const RuleId rule : grammar_.rules.ids()) {
      Rewrite rewrite(grammar_, pass_, rule);
      for (const Alternative& alternative : grammar_.rules[rule].alternatives)
        for (Sequence& each : variants(rule, alternative.symbols)) rewrite.add(std::move(each));
      rewrite.finish();
    }
    if (empty_[grammar_.start].empty()) return;
    if (start_is_used_) return add_start();
    pass_.log.say("No rule uses the start symbol {}, so it keeps the empty sentence.", grammar_.start);
  }

private:
  std::vector<Sequence> variants(RuleId rule, const Sequence& symbols) {
    const auto choices = [&](std::size_t i) {
      return symbols[i].is_rule() && !choices_[symbols[i].rule()].empty() ? &choices_[symbols[i].rule()] : nullptr;
    };
    Productions made{rule, combinations(symbols, choices, pass_)};
    const bool has_variants = made.parts.size() > 1;
    std::erase_if(made.parts, [&](const Sequence& each) {
      if (size_of(each) == 1) return rule != grammar_.start || start_is_used_;
      return size_of(each) == 2 && each[head_position(each)] == rule;
    });
    if (has_variants && !made.parts.empty()) pass_.log.detail("{} gives {}", Production{rule, symbols}, made);
    if (trees_ == EmptyTrees::in_place) return std::move(made.parts);
    for (Sequence& each : made.parts)
      if (const std::size_t head = head_position(each); head < each.size() && each[head].is_rule())
        defer_markers(grammar_, each, head);
    return std::move(made.parts);
  }

  void add_start() {
    const RuleId old_start = grammar_.start;
    const RuleId start = grammar_.start = NewRules(grammar_).add(old_start, "start");
    grammar_.rules[start].alternatives = std::move(choices_[old_start]);
    pass_.log.say("{} is nullable and rules use it, so a new start symbol keeps the empty sentence: {}", old_start,
                  WholeRule{start});
    std::vector<RuleId> order{start};
    for (const RuleId rule : empty_.ids()) order.push_back(rule);
    select_rules(grammar_, order);
  }

  Grammar& grammar_;
  PassContext& pass_;
  EmptyTrees trees_;
  EmptyPhrases empty_;
  EmptyPhrases choices_; // The same, after the rule itself.
  bool start_is_used_;
};

} // namespace

void drop_empty_phrases(Grammar& grammar, PassContext& pass, EmptyTrees trees) {
  pass.begin("Remove empty alternatives");
  const RuleSet nullable = nullable_rules(grammar);
  if (nullable.size() == 0) return pass.log.say("No nonterminal is nullable.");
  explain_nullable(grammar, nullable, pass);
  EmptyDropper(grammar, pass, trees, nullable).run();
  remove_ruleless(grammar, pass);
}

} // namespace pdagen::tool
