#include "transforms/operator_conflicts.hpp"

#include <fmt/core.h>

#include <set>

namespace pdagen::tool {
namespace {

Graph first_symbol_graph(const Grammar& grammar) {
  Graph graph(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives)
      if (alternative.symbols[0].is_rule()) graph[index(rule)].push_back(index(alternative.symbols[0].rule()));
  return graph;
}

class ConflictSettler {
public:
  ConflictSettler(const Grammar& grammar, const FirstSets& first)
      : grammar_(grammar), first_(first), follow_(follow_sets(grammar, first)),
        levels_(terminal_levels(grammar)), found_{find_components(first_symbol_graph(grammar))} {
    for (const auto& members : found_.recursion.members) continuations_.push_back(continuations_of(members));
  }

  OperatorConflicts run(Diagnostics& diagnostics) && {
    for (const RuleId rule : grammar_.rules.ids())
      for (std::size_t i = 0; i < grammar_.rules[rule].alternatives.size(); ++i) settle(rule, i);
    warn_of_idle_declarations(diagnostics);
    return std::move(found_);
  }

private:
  /// The terminals with which a phrase of these mutually recursive rules can go on to a longer one.
  TerminalSet continuations_of(const std::vector<std::uint32_t>& members) const {
    TerminalSet terminals;
    for (const std::uint32_t member : members) {
      if (members.size() == 1 && grammar_.rules[RuleId{member}].kind == RuleKind::star) return {}; // It stays greedy.
      for (const Alternative& alternative : grammar_.rules[RuleId{member}].alternatives) {
        if (!found_.recurse(RuleId{member}, alternative.symbols)) continue;
        const Beginning rest = first_.of(std::span(alternative.symbols).subspan(1));
        if (!rest.vanishes) terminals.insert(rest.first);
      }
    }
    return terminals;
  }

  /// The terminals with which other alternatives go on after all of these symbols, as `else` does after `if c s`.
  TerminalSet extensions_of(RuleId rule, std::span<const Symbol> symbols) const {
    TerminalSet terminals;
    for (const Alternative& other : grammar_.rules[rule].alternatives)
      if (other.symbols.size() > symbols.size() && std::equal(symbols.begin(), symbols.end(), other.symbols.begin()))
        terminals.insert(first_.of(std::span(other.symbols).subspan(symbols.size())).first);
    return terminals;
  }

  void settle(RuleId rule, std::size_t number) {
    const Alternative& alternative = grammar_.rules[rule].alternatives[number];
    const auto symbols = without_final_markers(alternative.symbols);
    const std::optional<std::uint32_t> named =
        alternative.annotations ? alternative.annotations->precedence : std::nullopt;
    const TerminalId sign = last_terminal(symbols).value_or(grammar_.end_of_input()); // Which has no level.
    const std::optional<std::uint32_t> level = named ? named : levels_[sign];
    if (!level || level == no_level || can_vanish(first_.nullable(), symbols)) return;

    TerminalSet going_on;
    if (symbols.back().is_rule() && !(symbols.size() == 1 && found_.recurse(rule, alternative.symbols)))
      going_on = continuations_[found_.recursion.of[index(symbols.back().rule())]];
    TerminalSet conflicts = extensions_of(rule, symbols);
    conflicts.insert(going_on);
    conflicts.intersect(follow_[rule]);

    Resolution resolution = resolve(*level, conflicts);
    resolution.must_end.intersect(going_on);
    if (resolution.must_go_on.empty() && resolution.must_end.empty()) return;
    used_terminals_.insert(resolution.must_go_on);
    used_terminals_.insert(resolution.must_end);
    if (!named) used_terminals_.insert(sign);
    if (named) named_levels_.insert(*named);
    found_.by_alternative[{rule, number}] = std::move(resolution);
  }

  Resolution resolve(std::uint32_t level, const TerminalSet& conflicts) const {
    Resolution resolution;
    const Associativity side = grammar_.precedence[level].associativity;
    for (const TerminalId terminal : conflicts.members()) {
      const std::optional<std::uint32_t> other = levels_[terminal];
      if (!other || (other == level && side == Associativity::undeclared)) continue;
      if (other > level || (other == level && side != Associativity::left)) resolution.must_go_on.insert(terminal);
      if (other < level || (other == level && side != Associativity::right)) resolution.must_end.insert(terminal);
    }
    return resolution;
  }

  void warn_of_idle_declarations(Diagnostics& diagnostics) const {
    for (std::uint32_t level = 0; level < grammar_.precedence.size(); ++level) {
      const auto& members = grammar_.precedence[level].members;
      const bool all_terminals =
          std::ranges::all_of(members, [](const auto& each) { return each.terminal.has_value(); });
      for (const PrecedenceLevel::Member& member : members) {
        if (member.terminal && used_terminals_.contains(*member.terminal)) continue;
        if (named_levels_.contains(level) && (!member.terminal || all_terminals)) continue;
        diagnostics.warn(member.span, fmt::format("the precedence of {} has no effect: it settles no choice between "
                                                  "ending an operator's phrase and going on with it",
                                                  member.name));
      }
    }
  }

  const Grammar& grammar_;
  const FirstSets& first_;
  IdVector<RuleId, TerminalSet> follow_;
  IdVector<TerminalId, std::optional<std::uint32_t>> levels_;
  OperatorConflicts found_;
  std::vector<TerminalSet> continuations_; // For each component of `recursion`.
  TerminalSet used_terminals_;
  std::set<std::uint32_t> named_levels_;
};

} // namespace

bool OperatorConflicts::recurse(RuleId rule, const Sequence& symbols) const {
  return symbols[0].is_rule() && recursion.of[index(symbols[0].rule())] == recursion.of[index(rule)];
}

OperatorConflicts settle_operator_conflicts(const Grammar& grammar, const FirstSets& first, Diagnostics& diagnostics) {
  return ConflictSettler(grammar, first).run(diagnostics);
}

std::span<const Symbol> without_final_markers(std::span<const Symbol> symbols) {
  while (!symbols.empty() && !symbols.back().is_grammatical()) symbols = symbols.first(symbols.size() - 1);
  return symbols;
}

std::optional<TerminalId> last_terminal(std::span<const Symbol> symbols) {
  const auto found = std::find_if(symbols.rbegin(), symbols.rend(), [](Symbol symbol) { return symbol.is_terminal(); });
  return found == symbols.rend() ? std::nullopt : std::optional(found->terminal());
}

IdVector<TerminalId, std::optional<std::uint32_t>> terminal_levels(const Grammar& grammar) {
  IdVector<TerminalId, std::optional<std::uint32_t>> levels(grammar.terminals.size() + 1);
  for (std::uint32_t level = 0; level < grammar.precedence.size(); ++level)
    for (const PrecedenceLevel::Member& member : grammar.precedence[level].members)
      if (member.terminal) levels[*member.terminal] = level;
  return levels;
}

} // namespace pdagen::tool
