#include "frontend/print.hpp"
#include "frontend/printers/find_ebnf.hpp"
#include "frontend/printers/native_declarations.hpp"
#include "frontend/printers/spelling.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

namespace {

bool has_usable_name(const Rule& rule) { return is_identifier(rule.name); }

/// `E'` becomes `E_prime`, and `<noun phrase>` becomes `noun_phrase`.
std::string replacement_name(const Rule& rule) {
  std::string name;
  for (std::string_view rest = rule.name; !rest.empty(); rest.remove_prefix(first_character(rest).size)) {
    const Character next = first_character(rest);
    if (next.valid && is_name_character(next.code))
      name += to_utf8(next.code);
    else if (next.code == '\'')
      name += "_prime";
    else if (!name.empty() && !name.ends_with('_') && rest.size() > next.size)
      name += '_';
  }
  return is_letter(first_character(name).code) ? name : "rule_" + name;
}

bool is_as_written(const Rule& rule) {
  return rule.kind != RuleKind::derived &&
         std::ranges::all_of(rule.alternatives, [](const Alternative& each) { return each.annotations != nullptr; });
}

class RulePrinter {
public:
  RulePrinter(const Grammar& grammar, bool with_actions)
      : grammar_(grammar), with_actions_(with_actions),
        names_(usable_names(grammar, has_usable_name, replacement_name)), terminals_(native_spellings(grammar)),
        ebnf_(find_ebnf(grammar)) {}

  std::string start() const {
    const bool implied = grammar_.start == RuleId{0} && !grammar_.rules[grammar_.start].alternatives.empty();
    return implied ? "" : fmt::format("%start {};\n", names_[grammar_.start]);
  }

  std::string rules() const {
    if (grammar_.rules.size() == 1 && grammar_.rules[grammar_.start].alternatives.empty()) return "";
    std::string text;
    bool after_long = false;
    for (const RuleId id : grammar_.rules.ids()) {
      if (!ebnf_[id].empty()) continue;
      const std::string lines = rule(id);
      const bool is_long = lines.find('\n') != std::string::npos;
      text += (!text.empty() && (is_long || after_long) ? "\n" : "") + lines + "\n";
      after_long = is_long;
    }
    return text;
  }

private:
  std::string rule(RuleId id) const {
    constexpr std::size_t line_width = 100;
    const Rule& rule = grammar_.rules[id];
    if (rule.alternatives.empty()) return fmt::format("%nonterminal {};", names_[id]);
    std::string line = (rule.shape == NodeShape::unless_single && !names_[id].starts_with('_') ? "?" : "") + names_[id];
    if (with_actions_ && rule.type) line += fmt::format(" <{}>", rule.type->text);
    std::string column = line;
    bool annotated = false;
    for (const Alternative& alternative : rule.alternatives) {
      const char* lead = &alternative == &rule.alternatives.front() ? ":" : "|";
      const std::string symbols = sequence({&alternative, 0}), notes = annotations(alternative);
      annotated = annotated || !notes.empty();
      line += fmt::format(" {} {}{}", lead, symbols, notes);
      column += fmt::format("\n  {} {}{}", lead, symbols, notes);
    }
    const bool fits = rule.alternatives.size() == 1 || (!annotated && line.size() < line_width);
    return fits ? line + " ;" : column + "\n  ;";
  }

  std::string annotations(const Alternative& alternative) const {
    if (!alternative.annotations) return "";
    const Annotations& notes = *alternative.annotations;
    std::string text;
    if (notes.precedence) text += " %prec " + level_name(grammar_.precedence[*notes.precedence]);
    if (!notes.label.empty()) text += " -> " + notes.label;
    if (with_actions_ && notes.action) text += fmt::format(" {{{}}}", notes.action->text);
    return text;
  }

  /// A name that is no token was made for `%prec`, so it reads best.
  std::string level_name(const PrecedenceLevel& level) const {
    const auto found = std::ranges::find_if(level.members, [](const auto& member) { return !member.terminal; });
    return spelling_of(found != level.members.end() ? *found : level.members.at(0), terminals_);
  }

  std::string sequence(Operand operand) const {
    const Sequence& symbols = operand.alternative->symbols;
    std::string text;
    for (std::size_t i = operand.first; i < symbols.size(); ++i)
      if (symbols[i].is_grammatical()) text += (text.empty() ? "" : " ") + bound(*operand.alternative, i);
    return text.empty() ? "%empty" : text;
  }

  std::string bound(const Alternative& alternative, std::size_t position) const {
    std::string text = symbol(alternative.symbols[position]);
    if (!with_actions_) return text;
    const std::vector<Binding>& bindings = alternative.annotations->bindings;
    bool first = true;
    for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding)
      if (binding->position == position)
        text =
            binding->name + (binding->appends ? "+=" : "=") + (std::exchange(first, false) ? text : "(" + text + ")");
    return text;
  }

  bool is_ebnf(Symbol symbol) const { return symbol.is_rule() && !ebnf_[symbol.rule()].empty(); }

  std::string symbol(Symbol symbol) const {
    if (symbol.is_terminal()) return terminals_[symbol.terminal()];
    if (!is_ebnf(symbol)) return names_[symbol.rule()];
    const RuleKind kind = grammar_.rules[symbol.rule()].kind;
    std::string text;
    for (const Operand& operand : ebnf_[symbol.rule()]) text += (text.empty() ? "" : " | ") + sequence(operand);
    if (needs_parentheses(kind, ebnf_[symbol.rule()])) text = "(" + text + ")";
    return text + (kind == RuleKind::optional ? "?" : kind == RuleKind::star ? "*" : kind == RuleKind::plus ? "+" : "");
  }

  bool needs_parentheses(RuleKind kind, const std::vector<Operand>& operands) const {
    const Sequence& symbols = operands.front().alternative->symbols;
    if (kind == RuleKind::group || operands.size() > 1 || symbols.size() != operands.front().first + 1) return true;
    // The group under a `+` brings its own.
    return is_ebnf(symbols.back()) &&
           (kind != RuleKind::plus || grammar_.rules[symbols.back().rule()].kind != RuleKind::group);
  }

  const Grammar& grammar_;
  bool with_actions_;
  IdVector<RuleId, std::string> names_;
  IdVector<TerminalId, std::string> terminals_;
  IdVector<RuleId, std::vector<Operand>> ebnf_;
};

} // namespace

bool has_actions(const Grammar& grammar) {
  const auto has_action = [](const Alternative& each) { return each.annotations && each.annotations->action; };
  return std::ranges::any_of(
      grammar.rules, [&](const Rule& rule) { return rule.type || std::ranges::any_of(rule.alternatives, has_action); });
}

PrintedGrammar print_native(const Grammar& grammar) {
  const bool with_actions = std::ranges::all_of(grammar.rules, is_as_written);
  const RulePrinter printer(grammar, with_actions);
  std::string text;
  for (const std::string& section : {print_cpp_settings(grammar.cpp) + printer.start(), print_tokens(grammar),
                                     print_precedence(grammar), printer.rules()})
    if (!section.empty()) text += (text.empty() || section.starts_with('\n') ? "" : "\n") + section;
  return {std::move(text), !with_actions && has_actions(grammar)};
}

} // namespace pdagen::tool
