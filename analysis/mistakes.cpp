#include "analysis/mistakes.hpp"

#include "analysis/facts.hpp"
#include "automata/unmatchable.hpp"
#include "grammar/analysis.hpp"

#include "transforms/several_starts.hpp"
#include <fmt/core.h>

namespace pdagen::tool {
namespace {

std::string why_useless(const WrittenGrammar& written, RuleId rule, const RuleSet& productive,
                        const RuleSet& reachable) {
  if (written.rules[rule].alternatives.empty()) return "it has no alternatives";
  if (!productive.contains(rule)) return "no derivation from it ever ends; give it an alternative that can";
  if (!reachable.contains(rule)) return "it cannot be reached from " + written.rules[written.start].name;
  return "it is used only together with a rule that never ends";
}

} // namespace

std::vector<Diagnostic> find_useless_symbols(const WrittenGrammar& written) {
  std::vector<Diagnostic> found;
  const WrittenGrammar joined = with_joined_starts(written);
  const RuleSet productive = productive_rules(written), reachable = reachable_rules(joined);
  const std::vector<bool> useful = useful_rules(joined);
  const TerminalSet used = used_terminals(written);
  for (const RuleId id : written.rules.ids()) {
    const Rule& rule = written.rules[id];
    if (useful[index(id)] || rule.kind != RuleKind::written || id == written.start) continue;
    found.push_back(
        {Severity::warning, rule.span,
         fmt::format("rule {} is useless: {}", rule.name, why_useless(written, id, productive, reachable))});
  }
  for (const TerminalId id : written.terminals.ids())
    if (!used.contains(id) && !written.lexicon.leaf)
      found.push_back({Severity::note, written.terminals[id].span, "no rule uses the token " + name_of(written, id)});
  return found;
}

} // namespace pdagen::tool
