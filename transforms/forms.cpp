#include "transforms/forms.hpp"

#include "transforms/markers.hpp"
#include "transforms/passes/conditions.hpp"
#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/factor_prefixes.hpp"
#include "transforms/passes/greibach.hpp"
#include "transforms/passes/inline_helpers.hpp"
#include "transforms/passes/merge_hidden_prefixes.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/passes/share_operators.hpp"
#include "transforms/passes/split_empty_prefixes.hpp"
#include "transforms/precedence/apply_operator_order.hpp"
#include "transforms/precedence/apply_precedence.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

void refuse_left_recursion(const Grammar& grammar) {
  const Graph corners = left_corner_graph(grammar, nullable_rules(grammar));
  const Components recursion = find_components(corners);
  for (const RuleId rule : grammar.rules.ids()) {
    if (!recursion.on_cycle[index(rule)]) continue;
    std::string cycle;
    for (const RuleId each : shortest_cycle(corners, rule))
      cycle += (cycle.empty() ? "" : " → ") + grammar.rules[each].name;
    throw LeftRecursion(grammar.rules[rule].span,
                        fmt::format("form as-is cannot run the left recursion {}; use --form ll or --form gnf", cycle));
  }
}

/// R -> R α | ε becomes R -> R' with R' -> α R' | ε for each `*` and `+`, whose left recursion is not the author's.
void turn_repetitions(Grammar& grammar, PassContext& pass) {
  NewRules new_rules(grammar);
  LeftCorner left_corner(grammar, new_rules, pass);
  for (const RuleId rule : grammar.rules.ids())
    if (grammar.rules[rule].kind == RuleKind::star || grammar.rules[rule].kind == RuleKind::plus)
      left_corner.rewrite(rule, [](RuleId) { return false; });
  new_rules.arrange();
}

PassContext context_for(const Grammar& grammar, Form form) {
  if (form == Form::gnf || form == Form::weak_gnf)
    return {grammar, default_max_size(grammar), form == Form::gnf ? "form gnf" : "form weak-gnf", "use --form ll"};
  return {grammar, default_max_size(grammar), form == Form::ll ? "form ll" : "form as-is",
          "write fewer rules that are left-recursive through each other, or hide less recursion behind nullable rules"};
}

Grammar prepared(const WrittenGrammar& written, Diagnostics& diagnostics) {
  Grammar grammar = written;
  read_conditions(grammar);
  share_operators(grammar);
  add_markers(grammar);
  remove_useless(grammar);
  push_conditions_into_recursion(grammar);
  apply_operator_order(grammar, diagnostics);
  apply_precedence(grammar, diagnostics);
  return grammar;
}

void make_bearable_ll(Grammar& grammar, Diagnostics& diagnostics) {
  Grammar source = grammar;
  PassContext pass = context_for(grammar, Form::ll);
  const std::vector<RuleId> ruinous = make_ll(grammar, pass);
  if (ruinous.empty()) return;
  for (const RuleId rule : ruinous) {
    source.rules[rule].ordered = false;
    diagnostics.warn(
        source.rules[rule].span,
        "here the longest phrase wins, so a tree may differ from ANTLR's: trying the alternatives in order "
        "would double the time to parse, as in each rule that this one begins with; write it with "
        "left recursion, or as x (op x)*");
  }
  grammar = std::move(source);
  PassContext again = context_for(grammar, Form::ll);
  make_ll(grammar, again);
}

} // namespace

std::vector<RuleId> make_ll(Grammar& grammar, PassContext& pass) {
  NewRules new_rules(grammar);
  split_empty_prefixes(grammar, new_rules, pass, SplitScope::recursion);
  cut_cycles(grammar, pass);
  Preferences preferences(grammar, new_rules);
  LeftCorner left_corner(grammar, new_rules, pass);
  left_corner.remove_left_recursion();
  pass.begin("Factor out common prefixes");
  factor_prefixes(grammar, new_rules, pass, &preferences);
  merge_hidden_prefixes(grammar, new_rules, pass, left_corner, preferences);
  std::vector<RuleId> ruinous = preferences.ruinous_rules();
  pass.begin("Drop unused rules, and substitute new ones that have one alternative");
  new_rules.arrange();
  remove_useless(grammar);
  inline_helpers(grammar);
  grammar.prefers_going_on = true;
  return ruinous;
}

Grammar with_precedence(const WrittenGrammar& written, Diagnostics& diagnostics) {
  Grammar grammar = prepared(written, diagnostics);
  guard_conditions(grammar);
  return grammar;
}

void require_sentences(const Grammar& grammar) {
  const Rule& start = grammar.rules[grammar.start];
  if (start.alternatives.empty())
    throw Fault(start.span, fmt::format("the grammar has no sentences: no derivation from {} ever ends", start.name));
}

FormGrammar to_form(const WrittenGrammar& written, Form form, Diagnostics& diagnostics) {
  FormGrammar grammar{prepared(written, diagnostics)};
  require_sentences(grammar);
  PassContext pass = context_for(grammar, form);
  switch (form) {
  case Form::ll: make_bearable_ll(grammar, diagnostics); break;
  case Form::gnf: make_gnf(grammar, pass, GreibachMethod::automatic); break;
  case Form::weak_gnf: make_weak_gnf(grammar, pass, GreibachMethod::automatic); break;
  case Form::as_is:
    turn_repetitions(grammar, pass);
    refuse_left_recursion(grammar);
    break;
  }
  if (guard_conditions(grammar)) refuse_loops_of_conditions(grammar, written);
  return grammar;
}

} // namespace pdagen::tool
