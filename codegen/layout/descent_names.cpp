#include "codegen/layout/descent_names.hpp"

#include <unordered_map>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_named_symbols = 3;

std::string word_for_helper(RuleKind kind) {
  if (kind == RuleKind::group) return "group";
  return kind == RuleKind::optional ? "option" : "list";
}

/// The author's rules keep their names. One that stands for an EBNF operator is named after the rule that it is in.
IdVector<RuleId, std::string> name_written_rules(const Grammar& written) {
  IdVector<RuleId, std::string> names(written.rules.size());
  Identifiers identifiers;
  for (const RuleId rule : written.rules.ids())
    if (written.rules[rule].kind == RuleKind::written) names[rule] = identifiers.claim(written.rules[rule].name);
  for (const RuleId owner : written.rules.ids()) {
    if (written.rules[owner].kind != RuleKind::written) continue;
    std::vector<RuleId> parts{owner};
    std::unordered_map<std::string, int> counts;
    for (std::size_t i = 0; i != parts.size(); ++i) {
      for (const Alternative& alternative : written.rules[parts[i]].alternatives) {
        for (const Symbol symbol : alternative.symbols) {
          if (!symbol.is_rule() || !names[symbol.rule()].empty()) continue;
          const RuleId helper = parts.emplace_back(symbol.rule());
          const std::string name = names[owner] + '_' + word_for_helper(written.rules[helper].kind);
          names[helper] = identifiers.claim(++counts[name] == 1 ? name : name + std::to_string(counts[name]));
        }
      }
    }
  }
  return names;
}

class DescentNamer {
public:
  DescentNamer(const Grammar& written, const CppNames& names)
      : written_(written), names_(names), rules_(name_written_rules(written)) {
    for (const std::string& constant : names.constants) identifiers_.claim(constant);
    for (const RuleId rule : written.rules.ids())
      if (written.rules[rule].kind != RuleKind::written) helpers_.emplace(written.rules[rule].name, rule);
  }

  std::string function(const Rule& rule) {
    return identifiers_.claim_unlike_macros(rule.kind == RuleKind::written ? rule.name : helper_name(rule.name));
  }

  std::string marker(const Marker& marker) {
    const Alternative& alternative = written_.rules[marker.rule].alternatives[marker.alternative];
    return identifiers_.claim(rules_[marker.rule] + "_is" + words_for(alternative));
  }

private:
  /// A transform names a rule by adding words to the name of the one that it comes from.
  std::string helper_name(std::string_view name) const {
    for (std::size_t end = name.size(); end != 0 && end != std::string_view::npos; end = name.rfind('_', end - 1))
      if (const auto helper = helpers_.find(name.substr(0, end)); helper != helpers_.end())
        return rules_[helper->second] + std::string(name.substr(end));
    return std::string(name);
  }

  std::string words_for(const Alternative& alternative) const {
    if (alternative.annotations && !alternative.annotations->label.empty()) return '_' + alternative.annotations->label;
    const std::span symbols = alternative.symbols;
    std::string words;
    for (const Symbol symbol : symbols.first(std::min(symbols.size(), most_named_symbols)))
      if (symbol.is_grammatical()) words += '_' + word_for(symbol);
    return words.empty() ? "_empty" : words;
  }

  std::string word_for(Symbol symbol) const {
    if (symbol.is_terminal())
      return index(symbol.terminal()) < names_.tokens.size() ? names_.tokens[index(symbol.terminal())] : "end";
    const RuleKind kind = written_.rules[symbol.rule()].kind;
    return kind == RuleKind::written ? rules_[symbol.rule()] : word_for_helper(kind);
  }

  const Grammar& written_;
  const CppNames& names_;
  IdVector<RuleId, std::string> rules_;
  std::unordered_map<std::string_view, RuleId> helpers_;
  /// It begins with the names that the class `Parser` uses itself.
  Identifiers identifiers_{"Parser",     "Base",     "Lexer",  "Sink",      "Next",        "Index",
                           "Descent",    "Pass",     "run",    "sink",      "next",        "tables",
                           "take",       "expect",   "done",   "forbidden", "alternative", "scripted",
                           "look_ahead", "too_deep", "is_end", "failure",   "by_machine",  "first_token"};
};

} // namespace

DescentNames name_descent(const Grammar& written, const Grammar& form, const TableData& tables, const CppNames& names) {
  DescentNamer namer(written, names);
  DescentNames result{IdVector<RuleId, std::string>(form.rules.size())};
  // The author's names come first, so that a helper never takes one of them.
  for (const bool authors : {true, false})
    for (const RuleId rule : form.rules.ids())
      if ((form.rules[rule].kind == RuleKind::written) == authors)
        result.functions[rule] = namer.function(form.rules[rule]);
  for (const MarkerId marker : tables.markers) result.markers.push_back(namer.marker(form.markers[marker]));
  return result;
}

} // namespace pdagen::tool
