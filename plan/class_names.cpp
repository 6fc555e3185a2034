#include "plan/class_names.hpp"

#include "grammar/analysis.hpp"

#include <set>

namespace pdagen::tool {
namespace {

/// For each rule that matches just one character, which those are.
IdVector<RuleId, TerminalSet> characters_of_rules(const Grammar& written) {
  IdVector<RuleId, TerminalSet> sets(written.rules.size());
  for (const std::vector<std::uint32_t>& members : find_components(use_graph(written)).members) {
    TerminalSet set;
    const auto adds = [&](const Alternative& alternative) {
      if (alternative.symbols.size() != 1) return false;
      const Symbol symbol = alternative.symbols[0];
      symbol.is_terminal() ? set.insert(symbol.terminal()) : set.insert(sets[symbol.rule()]);
      return symbol.is_terminal() || !sets[symbol.rule()].empty();
    };
    if (std::ranges::all_of(written.rules[RuleId{members[0]}].alternatives, adds)) sets[RuleId{members[0]}] = set;
  }
  return sets;
}

/// `/[a-z]/` is `[a-z]`, `'e'i` and `/[Ee]/` are `'e'`, and `_DIGIT` is `DIGIT`.
std::string spoken_class(std::string_view name) {
  if (name.size() == 6 && name.starts_with("/[") && name[2] >= 'A' && name[2] <= 'Z' && name[3] - name[2] == 'a' - 'A')
    return {'\'', name[3], '\''};
  if (name.starts_with('/')) return std::string(name.substr(1, name.rfind('/') - 1));
  if (name.starts_with('\'')) return std::string(name.substr(0, name.rfind('\'') + 1));
  return std::string(name.substr(name.starts_with('_') ? 1 : 0));
}

} // namespace

std::vector<NamedClass> find_class_names(const Grammar& written) {
  std::vector<NamedClass> classes;
  if (!written.lexicon.leaf) return classes;
  std::set<TerminalSet> named;
  const auto add = [&](const std::string& name, const std::string& description, const TerminalSet& set) {
    const std::vector<TerminalId> members = set.members();
    const bool is_one_character = members.size() == 1 && written.terminals[members[0]].literal;
    if (!set.empty() && !is_one_character && named.insert(set).second)
      classes.push_back({description.empty() ? spoken_class(name) : description, set});
  };
  const IdVector<RuleId, TerminalSet> sets = characters_of_rules(written);
  const RuleSet reachable = reachable_rules(written);
  // Of `port-digit = DIGIT`, it is the inner name that holds wherever these characters can come.
  const auto is_alias = [](const Rule& rule) {
    return rule.alternatives.size() == 1 && rule.alternatives[0].symbols.size() == 1 &&
           rule.alternatives[0].symbols[0].is_rule();
  };
  for (const RuleKind kind : {RuleKind::written, RuleKind::characters})
    for (const RuleId id : written.rules.ids()) {
      const Rule& rule = written.rules[id];
      if (rule.kind != kind || !reachable.contains(id)) continue;
      if (!is_alias(rule) || written.rules[rule.alternatives[0].symbols[0].rule()].kind != RuleKind::written)
        add(rule.name, rule.description, sets[id]);
    }
  for (const TerminalId id : written.terminals.ids()) {
    TerminalSet one;
    one.insert(id);
    if (id != written.lexicon.leaf) add(written.terminals[id].name, written.terminals[id].description, one);
  }
  return classes;
}

} // namespace pdagen::tool
