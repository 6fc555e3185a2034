#include "codegen/layout/descent_layout.hpp"

#include "codegen/layout/share_loops.hpp"
#include "grammar/analysis.hpp"

#include <map>

namespace pdagen::tool {
namespace {

constexpr int most_nested_rules = 4;
constexpr std::size_t most_compared_tokens = 2;
// Reading a tape gains less from inlining than a built-in lexer does.
constexpr std::size_t most_inlined_reads = 500, most_inlined_tape_reads = 200;
constexpr std::size_t most_copied_symbols = 48; // What making one function inline may add.

RuleLayout::Statement statement_for(const RuleLayout& layout) {
  using Statement = RuleLayout::Statement;
  if (layout.looks_ahead.members().size() > most_compared_tokens) return Statement::switch_on_look_ahead;
  if (!layout.looks_ahead.empty() || layout.anchored) return Statement::switch_on_token;
  if (layout.ways.size() == 1 && !layout.loops) return Statement::none;
  const bool is_simple = layout.ways.size() == 2 && layout.fallback && !layout.ways[*layout.fallback].repeats &&
                         layout.ways[1 - *layout.fallback].terminals.members().size() <= most_compared_tokens;
  return is_simple ? Statement::if_or_while : Statement::switch_on_token;
}

RuleLayout lay_out_decision(const FormGrammar& form, const RuleSet& nullable, RuleId rule,
                            const std::vector<Case>& cases, bool anchored) {
  if (form.rules[rule].kind == RuleKind::cut) return {.is_function = false}; // The machine runs it.
  RuleLayout layout{.anchored = anchored};
  std::map<std::uint32_t, RuleLayout::Way> ways;
  for (const Case& each : cases) {
    for (const std::uint32_t candidate : each.candidates)
      ways[candidate].by_look_ahead = ways[candidate].by_look_ahead || each.candidates.size() > 1;
    (each.candidates.size() == 1 ? ways[each.candidates[0]].terminals : layout.looks_ahead).insert(each.terminals);
  }
  for (auto& [number, way] : ways) {
    const Sequence& symbols = form.rules[rule].alternatives[number].symbols;
    way.alternative = number;
    way.repeats = !symbols.empty() && symbols.back() == rule;
    layout.loops = layout.loops || way.repeats;
    if (!layout.fallback && can_vanish(nullable, symbols)) layout.fallback = layout.ways.size();
    layout.ways.push_back(std::move(way));
  }
  const auto is_terminal = [](const Alternative& each) {
    return each.symbols.size() == 1 && each.symbols[0].is_terminal();
  };
  const bool is_class = layout.ways.size() > 1 && layout.looks_ahead.empty() &&
                        std::ranges::all_of(form.rules[rule].alternatives, is_terminal);
  if (is_class) layout.ways.resize(1); // One piece of code serves all.
  layout.statement = is_class ? RuleLayout::Statement::one_of : statement_for(layout);
  return layout;
}

DescentLayout lay_out_decisions(FormGrammar form, const Predictions& predictions, const TableData& tables) {
  DescentLayout layout{std::move(form)};
  const RuleSet nullable = nullable_rules(layout.form);
  for (const RuleId rule : layout.form.rules.ids()) {
    const bool anchored = index(rule) < tables.rows.size() && tables.rows[index(rule)].anchored != detail::none;
    layout.rules.add(lay_out_decision(layout.form, nullable, rule, predictions[rule], anchored));
  }
  return layout;
}

/// For each rule, the rules that its code calls or holds, once for each use.
Graph calls_of(const DescentLayout& layout) {
  const FormGrammar& form = layout.form;
  Graph calls(form.rules.size());
  for (const RuleId rule : form.rules.ids()) {
    for (const RuleLayout::Way& way : layout.rules[rule].ways) {
      const std::span symbols = form.rules[rule].alternatives[way.alternative].symbols;
      for (const Symbol symbol : symbols.first(symbols.size() - (way.repeats ? 1 : 0)))
        if (symbol.is_rule() && form.rules[symbol.rule()].kind != RuleKind::cut)
          calls[index(rule)].push_back(index(symbol.rule()));
    }
  }
  return calls;
}

std::vector<std::size_t> uses_in(const Graph& calls) {
  std::vector<std::size_t> uses(calls.size());
  for (const auto& callees : calls)
    for (const std::uint32_t callee : callees) ++uses[callee];
  return uses;
}

/// `uses` are those before loops were shared, so that each cycle of calls has a function that the tables know.
void choose_functions(const std::vector<std::size_t>& uses, const Graph& calls, DescentLayout& layout) {
  const FormGrammar& form = layout.form;
  std::vector<std::pair<std::uint32_t, int>> pending;
  for (const RuleId rule : form.rules.ids())
    if (form.rules[rule].kind == RuleKind::written || rule == form.start ||
        std::ranges::count(form.starts, rule) != 0 || index(rule) >= uses.size() || uses[index(rule)] != 1)
      pending.emplace_back(index(rule), 0);
  std::vector<bool> placed(calls.size());
  for (const auto& [rule, depth] : pending) placed[rule] = true;
  while (!pending.empty()) {
    const auto [rule, depth] = pending.back();
    pending.pop_back();
    for (const std::uint32_t callee : calls[rule]) {
      if (placed[callee]) continue;
      placed[callee] = true;
      layout.rules[RuleId{callee}].is_function = depth == most_nested_rules;
      pending.emplace_back(callee, depth == most_nested_rules ? 0 : depth + 1);
    }
  }
}

bool holds_loop(const Graph& calls, const DescentLayout& layout, std::uint32_t rule) {
  return layout.rules[RuleId{rule}].loops || std::ranges::any_of(calls[rule], [&](std::uint32_t callee) {
           return !layout.rules[RuleId{callee}].is_function && holds_loop(calls, layout, callee);
         });
}

Graph without_checked(Graph calls, const DescentLayout& layout) {
  for (auto& callees : calls)
    std::erase_if(callees, [&](std::uint32_t callee) { return layout.rules[RuleId{callee}].checks_depth; });
  return calls;
}

/// A function with a loop reads the most for one call, so cycles are cut at those first.
void place_depth_checks(const FormGrammar& plain_form, const Graph& calls, DescentLayout& layout) {
  for (const bool only_loops : {true, false}) {
    const Components cycles = find_components(without_checked(calls, layout));
    for (const RuleId rule : plain_form.rules.ids())
      if (layout.rules[rule].is_function && cycles.on_cycle[index(rule)] &&
          (!only_loops || holds_loop(calls, layout, index(rule))))
        layout.rules[rule].checks_depth = true;
  }
}

/// How many symbols of a kind a rule's own code has.
std::size_t count_symbols(const DescentLayout& layout, RuleId rule, bool (Symbol::*is_counted)() const) {
  std::ptrdiff_t count = 0;
  for (const RuleLayout::Way& way : layout.rules[rule].ways)
    count += std::ranges::count_if(layout.form.rules[rule].alternatives[way.alternative].symbols, is_counted);
  return static_cast<std::size_t>(count);
}

void choose_inline_functions(const Graph& calls, DescentLayout& layout) {
  const std::vector<std::size_t> uses = uses_in(calls);
  std::vector<std::size_t> sizes(calls.size());
  for (const auto& members : find_components(without_checked(calls, layout)).members) {
    const std::uint32_t rule = members[0];
    sizes[rule] = count_symbols(layout, RuleId{rule}, &Symbol::is_grammatical);
    for (const std::uint32_t callee : calls[rule])
      if (const RuleLayout& other = layout.rules[RuleId{callee}]; other.is_inline || !other.is_function)
        sizes[rule] += sizes[callee];
    RuleLayout& own = layout.rules[RuleId{rule}];
    own.is_inline =
        own.is_function && !own.checks_depth && !layout.compact && sizes[rule] * uses[rule] <= most_copied_symbols;
    own.is_cold_as_start = own.is_inline && !holds_loop(calls, layout, rule);
  }
}

/// The position of the last symbol before `end` that is no marker, if that is an inline function.
std::optional<std::size_t> inline_call_before(const DescentLayout& layout, const Sequence& symbols, std::size_t end) {
  while (end != 0 && symbols[end - 1].is_marker()) --end;
  if (end == 0 || !symbols[end - 1].is_rule() || !layout.rules[symbols[end - 1].rule()].is_inline) return std::nullopt;
  return end - 1;
}

std::optional<RuleLayout::List> list_at(const DescentLayout& layout, const Sequence& symbols, std::size_t position) {
  if (!symbols[position].is_rule()) return std::nullopt;
  const RuleId rule = symbols[position].rule();
  const RuleLayout& loop = layout.rules[rule];
  if (loop.is_function || !loop.loops || loop.statement != RuleLayout::Statement::if_or_while) return std::nullopt;
  const Sequence& round = layout.form.rules[rule].alternatives[loop.ways[1 - *loop.fallback].alternative].symbols;
  const auto item = inline_call_before(layout, symbols, position),
             again = inline_call_before(layout, round, round.size() - 1);
  if (!item || !again || symbols[*item] != round[*again] || *again != 1 || !round[0].is_terminal()) return std::nullopt;
  return RuleLayout::List{*item, position};
}

void find_lists(DescentLayout& layout) {
  for (const RuleId rule : layout.rules.ids())
    for (RuleLayout::Way& way : layout.rules[rule].ways) {
      const Sequence& symbols = layout.form.rules[rule].alternatives[way.alternative].symbols;
      for (std::size_t i = 0; i + (way.repeats ? 1 : 0) < symbols.size(); ++i)
        if (const auto list = list_at(layout, symbols, i)) way.lists.push_back(*list);
    }
}

} // namespace

DescentLayout lay_out_descent(const Plan& plan) {
  const FormGrammar& plain_form = plan.form;
  const TableData& tables = plan.tables;
  Predictions predictions = plan.predictions;
  const std::vector<std::size_t> uses = uses_in(calls_of(lay_out_decisions(plain_form, predictions, tables)));
  FormGrammar form = plain_form;
  share_loops(form, predictions);
  DescentLayout layout = lay_out_decisions(std::move(form), predictions, tables);

  std::size_t reads = 0;
  for (const RuleId rule : layout.rules.ids()) reads += count_symbols(layout, rule, &Symbol::is_terminal);
  layout.compact = reads > (plan.reads_tape ? most_inlined_tape_reads : most_inlined_reads);
  layout.inlines_nodes = reads <= most_inlined_reads;

  const Graph calls = calls_of(layout);
  choose_functions(uses, calls, layout);
  place_depth_checks(plain_form, calls, layout);
  choose_inline_functions(calls, layout);
  find_lists(layout);
  return layout;
}

} // namespace pdagen::tool
