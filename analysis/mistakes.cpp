#include "analysis/mistakes.hpp"

#include "analysis/facts.hpp"
#include "codegen/plan.hpp"
#include "grammar/analysis.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

std::string why_useless(const Grammar& written, RuleId rule, const RuleSet& productive, const RuleSet& reachable) {
  if (written.rules[rule].alternatives.empty()) return "it has no alternatives";
  if (!productive.contains(rule)) return "no derivation from it ever ends; give it an alternative that can";
  if (!reachable.contains(rule)) return "it cannot be reached from " + written.rules[written.start].name;
  return "it is used only together with a rule that never ends";
}

/// A text that the rule would match if it were alone, and what takes that text from it.
std::string loss_of(const Grammar& tokens, const TokenAutomaton& automaton, const LexerRule& rule) {
  Grammar alone;
  alone.lexicon.bytes = tokens.lexicon.bytes;
  alone.lexicon.rules.push_back({.terminal = alone.terminals.add({}), .pattern = rule.pattern});
  const std::vector<std::string> texts = find_token_texts(build_token_automaton(alone))[0];
  if (texts.empty()) return "no text fits its pattern";
  const std::optional<Index> winner = winner_on(automaton, rule.mode, texts.front());
  const std::string fate = !winner                      ? "cut short"
                           : *winner == detail::skipped ? "skipped"
                                                        : "read as " + name_of(tokens, TerminalId{*winner});
  return fmt::format("other tokens take all its texts, as '{}' is {}; on a tie, a literal wins, and then the "
                     "earlier pattern",
                     texts.front(), fate);
}

} // namespace

std::vector<Diagnostic> find_useless_symbols(const Grammar& written) {
  std::vector<Diagnostic> found;
  const RuleSet productive = productive_rules(written), reachable = reachable_rules(written);
  const std::vector<bool> useful = useful_rules(written);
  TerminalSet used;
  for (const RuleId id : written.rules.ids()) {
    const Rule& rule = written.rules[id];
    for (const Alternative& alternative : rule.alternatives)
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_terminal()) used.insert(symbol.terminal());
    if (useful[index(id)] || rule.kind != RuleKind::written || id == written.start) continue;
    found.push_back(
        {Severity::warning, rule.span,
         fmt::format("rule {} is useless: {}", rule.name, why_useless(written, id, productive, reachable))});
  }
  for (const TerminalId id : written.terminals.ids())
    if (!used.contains(id))
      found.push_back({Severity::note, written.terminals[id].span, "no rule uses the token " + name_of(written, id)});
  return found;
}

std::vector<Diagnostic> find_unmatchable_tokens(const Grammar& written, const TokenAutomaton& automaton,
                                                std::size_t most_examples) {
  std::vector<Diagnostic> found;
  const Grammar tokens = tokens_of_text(written);
  for (const std::size_t number : unmatchable_rules(tokens, automaton)) {
    const LexerRule& rule = tokens.lexicon.rules[number];
    if (number >= written.lexicon.rules.size() || !rule.span.file) continue; // The author did not write it.
    std::string message =
        (rule.terminal ? "token " + name_of(tokens, *rule.terminal) : "this skip") + " can never match";
    if (found.size() < most_examples) message += ": " + loss_of(tokens, automaton, rule);
    found.push_back({Severity::warning, rule.span, message});
  }
  return found;
}

} // namespace pdagen::tool
