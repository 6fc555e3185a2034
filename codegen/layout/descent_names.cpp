#include "codegen/layout/descent_names.hpp"

#include <unordered_map>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_named_symbols = 3;

class DescentNamer {
public:
  DescentNamer(const WrittenGrammar& written, const CppNames& names) : written_(written), names_(names) {
    for (const std::string& constant : names.constants) identifiers_.claim(constant);
    for (const RuleId rule : written.rules.ids())
      if (written.rules[rule].kind != RuleKind::written) helpers_.emplace(written.rules[rule].name, rule);
  }

  std::string function(const Rule& rule) {
    return identifiers_.claim_unlike_macros(rule.kind == RuleKind::written ? rule.name : helper_name(rule.name));
  }

  std::string anchors(const std::string& function) { return identifiers_.claim(function + "_anchors"); }

  std::string marker(const Marker& marker) {
    if (marker.kind == Marker::Kind::begins_text)
      return identifiers_.claim(names_.written_rules[marker.rule] + "_begins");
    const Alternative& alternative = written_.rules[marker.rule].alternatives[marker.alternative];
    return identifiers_.claim(names_.written_rules[marker.rule] + "_is" + words_for(alternative));
  }

private:
  /// A transform names a rule by adding words to the name of the one that it comes from.
  std::string helper_name(std::string_view name) const {
    for (std::size_t end = name.size(); end != 0 && end != std::string_view::npos; end = name.rfind('_', end - 1))
      if (const auto helper = helpers_.find(name.substr(0, end)); helper != helpers_.end())
        return names_.written_rules[helper->second] + std::string(name.substr(end));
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
    return kind == RuleKind::written ? names_.written_rules[symbol.rule()] : word_for_helper(kind);
  }

  const WrittenGrammar& written_;
  const CppNames& names_;
  std::unordered_map<std::string_view, RuleId> helpers_;
  /// It begins with the names that the class `Parser` uses itself.
  Identifiers identifiers_{"Parser",     "Base",      "Lexer",       "Sink",       "Next",     "Index",    "Descent",
                           "Pass",       "run",       "sink",        "next",       "tables",   "take",     "expect",
                           "done",       "forbidden", "alternative", "look_ahead", "too_deep", "read_all", "failure",
                           "by_machine", "cut",       "first_round", "anchor",     "end_list", "retry",    "none",
                           "one_of",     "read_any",  "start_rule"};
};

} // namespace

DescentNames name_descent(const WrittenGrammar& written, const FormGrammar& form, const TableData& tables,
                          const CppNames& names) {
  DescentNamer namer(written, names);
  DescentNames result{IdVector<RuleId, std::string>(form.rules.size()),
                      IdVector<RuleId, std::string>(form.rules.size())};
  // The author's names come first, so that a helper never takes one of them.
  for (const bool authors : {true, false})
    for (const RuleId rule : form.rules.ids())
      if ((form.rules[rule].kind == RuleKind::written) == authors)
        result.functions[rule] = namer.function(form.rules[rule]);
  for (std::uint32_t rule = 0; rule != tables.rows.size(); ++rule)
    if (tables.rows[rule].anchored != detail::none)
      result.anchors[RuleId{rule}] = namer.anchors(result.functions[RuleId{rule}]);
  for (const MarkerId marker : tables.markers) result.markers.push_back(namer.marker(form.markers[marker]));
  return result;
}

} // namespace pdagen::tool
