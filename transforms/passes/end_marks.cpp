#include "transforms/passes/end_marks.hpp"

#include "grammar/analysis.hpp"

namespace pdagen::tool {
namespace {

bool is_at_end(const Alternative& alternative) { return alternative.annotations && alternative.annotations->at_end; }

} // namespace

void read_ends(Grammar& grammar) {
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives)
      if (is_at_end(alternative)) alternative.symbols.emplace_back(grammar.end_of_input());
}

bool guard_ends(Grammar& grammar) {
  std::optional<GuardId> guard;
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives)
      for (Symbol& symbol : alternative.symbols) {
        if (symbol != grammar.end_of_input()) continue;
        if (!guard) guard = grammar.guards.add({});
        symbol = *guard;
      }
  if (!guard) return false;
  for (const TerminalId terminal : grammar.terminals.ids()) grammar.guards[*guard].forbidden.insert(terminal);
  return true;
}

void refuse_repeated_end(const Grammar& form, const Grammar& written) {
  if (!find_components(left_corner_graph(form, nullable_rules(form))).has_cycle()) return;
  Span first;
  for (const Rule& rule : written.rules)
    for (const Alternative& alternative : rule.alternatives)
      if (is_at_end(alternative) && !first.file) first = alternative.annotations->span;
  throw Fault(first, "a repetition or recursion can match the end of the input, here or elsewhere, again and again; "
                     "make each of its rounds read a token");
}

} // namespace pdagen::tool
