#include "analysis/pushdown.hpp"

#include "analysis/sentence.hpp"
#include "transforms/markers.hpp"

namespace pdagen::tool {
namespace {

Grammar rules_to_run(const WrittenGrammar& written, Form form, Diagnostics& diagnostics) {
  Grammar grammar = resolve(written, diagnostics);
  if (!grammar.guards.empty())
    diagnostics.warn({}, "a pushdown automaton cannot look ahead as precedence declarations and conditions do, so "
                         "this one may accept more than the parser");
  Diagnostics said_before;
  if (form == Form::as_is)
    grammar = written;
  else if (!grammar.rules[grammar.start].alternatives.empty())
    grammar = to_form(written, form, said_before);
  strip_markers(grammar);
  return grammar;
}

} // namespace

Pushdown build_pushdown(const WrittenGrammar& written, Form form, Diagnostics& diagnostics) {
  Pushdown automaton{rules_to_run(written, form, diagnostics)};
  const Grammar& grammar = automaton.grammar;
  std::vector<Pushdown::Move>& moves = automaton.moves;
  TerminalSet pushed;
  for (const RuleId rule : grammar.rules.ids()) {
    automaton.stack.emplace_back(rule);
    const auto first = std::ssize(moves);
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      Pushdown::Move move{std::nullopt, rule, alternative.symbols};
      if (reads_as_it_expands(form) && !move.push.empty() && move.push[0].is_terminal()) {
        move.read = move.push[0].terminal();
        move.push.erase(move.push.begin());
      }
      for (const Symbol symbol : move.push)
        if (symbol.is_terminal()) pushed.insert(symbol.terminal());
      moves.push_back(std::move(move));
    }
    std::ranges::stable_sort(moves.begin() + first, moves.end(), {}, &Pushdown::Move::read);
  }
  for (const TerminalId terminal : grammar.terminals.ids()) automaton.input.emplace_back(terminal);
  for (const TerminalId terminal : pushed.members()) {
    automaton.stack.emplace_back(terminal);
    moves.push_back({terminal, terminal, {}});
  }
  return automaton;
}

} // namespace pdagen::tool
