#include "frontend/patterns.hpp"
#include "frontend/print.hpp"
#include "frontend/printers/find_ebnf.hpp"
#include "frontend/printers/native_declarations.hpp"
#include "frontend/printers/spelling.hpp"
#include "frontend/unicode.hpp"
#include "grammar/ebnf.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {

namespace {

bool has_usable_name(const Rule& rule) {
  if (rule.kind == RuleKind::characters) return true;
  const bool changes_shape =
      rule.kind == RuleKind::written && rule.name.starts_with('_') != (rule.shape == NodeShape::never);
  return is_identifier(rule.name) && !changes_shape;
}

/// `E'` becomes `E_prime`, and `<noun phrase>` becomes `noun_phrase`.
std::string as_identifier(std::string_view written) {
  std::string name;
  for (std::string_view rest = written; !rest.empty(); rest.remove_prefix(first_character(rest).size)) {
    const Character next = first_character(rest);
    if (next.valid && is_name_character(next.code))
      name += to_utf8(next.code);
    else if (next.code == '\'')
      name += "_prime";
    else if (!name.empty() && !name.ends_with('_') && rest.size() > next.size)
      name += '_';
  }
  return name;
}

std::string replacement_name(const Rule& rule) {
  const std::string name = as_identifier(rule.name);
  if (rule.shape == NodeShape::never) return name.starts_with('_') ? name : '_' + name;
  return is_letter(first_character(name).code) ? name : "rule_" + name;
}

void rename_labels(Grammar& grammar, std::vector<Renaming>& renamed) {
  std::map<std::string, std::string> labels; // From the old ones to the new.
  std::vector<Alternative*> unusable;
  for (Rule& rule : grammar.rules)
    for (Alternative& each : rule.alternatives) {
      if (!each.annotations || each.annotations->label.empty()) continue;
      if (is_identifier(each.annotations->label))
        labels.emplace(each.annotations->label, each.annotations->label);
      else
        unusable.push_back(&each);
    }
  for (Alternative* each : unusable) {
    Annotations notes = *each->annotations;
    if (!labels.contains(notes.label)) {
      std::string usable = "label_" + as_identifier(notes.label);
      while (!labels.emplace(usable, usable).second) usable += '_';
      renamed.push_back({notes.label, labels[notes.label] = usable, notes.span});
    }
    notes.label = labels[notes.label];
    each->annotations = std::make_shared<const Annotations>(std::move(notes));
  }
}

/// Gives every rule, token, precedence, mode and label a name that native notation can read.
std::vector<Renaming> rename_unusable(Grammar& grammar) {
  std::vector<Renaming> renamed;
  std::unordered_set<std::string> taken;
  const auto names = usable_names(grammar, has_usable_name, replacement_name);
  for (const RuleId id : grammar.rules.ids()) {
    Rule& rule = grammar.rules[id];
    if (rule.name != names[id] && (rule.kind == RuleKind::written || rule.kind == RuleKind::derived))
      renamed.push_back({rule.name, names[id], rule.span});
    rule.name = names[id];
    taken.insert(rule.name);
  }
  std::vector<std::pair<std::string*, Span>> others;
  for (Terminal& terminal : grammar.terminals)
    if (!grammar.lexicon.leaf) others.emplace_back(&terminal.name, terminal.span);
  for (PrecedenceLevel& level : grammar.precedence)
    for (PrecedenceLevel::Member& member : level.members)
      if (!member.terminal && !member.name.starts_with('\'')) others.emplace_back(&member.name, member.span);
  for (std::string& mode : grammar.lexicon.modes) others.emplace_back(&mode, Span{});
  for (const auto& [name, span] : others) taken.insert(*name);
  for (const auto& [name, span] : others) {
    if (name->empty() || is_identifier(*name)) continue;
    std::string usable = as_identifier(*name);
    if (!is_identifier(usable)) usable.insert(0, "token_");
    while (!taken.insert(usable).second) usable += '_';
    renamed.push_back({std::exchange(*name, usable), usable, span});
  }
  rename_labels(grammar, renamed);
  return renamed;
}

bool is_as_written(const Rule& rule) {
  return rule.kind != RuleKind::derived &&
         std::ranges::all_of(rule.alternatives, [](const Alternative& each) { return each.annotations != nullptr; });
}

std::span<const Condition> conditions_of(const Alternative& alternative) {
  return alternative.annotations ? alternative.annotations->conditions : std::span<const Condition>();
}

bool is_at_end(const Alternative& alternative) { return alternative.annotations && alternative.annotations->at_end; }

class RulePrinter {
public:
  RulePrinter(const Grammar& grammar, bool with_actions)
      : grammar_(grammar), with_actions_(with_actions), terminals_(native_spellings(grammar)),
        ebnf_(find_ebnf(grammar)), all_ordered_(std::ranges::all_of(grammar.rules, &Rule::ordered)) {}

  std::string directives() const {
    const std::vector<RuleId> starts = start_rules(grammar_);
    const bool implied = starts == std::vector{RuleId{0}} && !grammar_.rules[grammar_.start].alternatives.empty();
    std::string start = "%start";
    for (const RuleId rule : starts) start += ' ' + grammar_.rules[rule].name;
    return (implied ? "" : start + ";\n") + (all_ordered_ ? "%ordered;\n" : "");
  }

  std::string descriptions() const {
    std::string text;
    const auto add = [&](const std::string& name, const std::string& description) {
      if (!description.empty())
        text += fmt::format("%describe {} {};\n", name, quote_literal(description, grammar_.lexicon.bytes));
    };
    for (const TerminalId id : grammar_.terminals.ids()) add(terminals_[id], grammar_.terminals[id].description);
    for (const Rule& rule : grammar_.rules) add(rule.name, rule.description);
    return text;
  }

  std::string rules() const {
    if (grammar_.rules.size() == 1 && grammar_.rules[grammar_.start].alternatives.empty()) return "";
    std::string text;
    bool after_long = false;
    for (const RuleId id : grammar_.rules.ids()) {
      if (!ebnf_[id].empty() || grammar_.rules[id].kind == RuleKind::characters) continue;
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
    if (rule.alternatives.empty()) return fmt::format("%nonterminal {};", rule.name);
    std::string line = (rule.shape == NodeShape::unless_single && !rule.name.starts_with('_') ? "?" : "") + rule.name;
    if (with_actions_ && rule.type) line += fmt::format(" <{}>", rule.type->text);
    if (rule.ordered && !all_ordered_) line += " %ordered";
    std::string column = line;
    bool annotated = false;
    for (const Alternative& alternative : rule.alternatives) {
      const char* lead = &alternative == &rule.alternatives.front() ? ":" : "|";
      const std::string symbols = sequence({&alternative, 0}), notes = annotations(alternative);
      annotated = annotated || !notes.empty();
      line += fmt::format(" {} {}{}", lead, symbols, notes);
      column += fmt::format("\n  {} {}{}", lead, symbols, notes);
    }
    if (with_actions_ && rule.on_error)
      return fmt::format("{}\n  | %error{}\n  ;", column, annotations({{}, rule.on_error}));
    const bool fits = rule.alternatives.size() == 1 || (!annotated && line.size() < line_width);
    return fits ? line + " ;" : column + "\n  ;";
  }

  std::string annotations(const Alternative& alternative) const {
    if (!alternative.annotations) return "";
    const Annotations& notes = *alternative.annotations;
    std::string text;
    if (notes.precedence) text += " %prec " + level_name(*notes.precedence);
    if (notes.groups_right) text += " %right";
    if (!notes.label.empty()) text += " -> " + notes.label;
    if (with_actions_ && notes.action) text += fmt::format(" {{{}}}", notes.action->text);
    return text;
  }

  /// A name that is no token was made for `%prec`, so it reads best.
  std::string level_name(std::uint32_t number) const {
    if (number == no_level) return "%none";
    const PrecedenceLevel& level = grammar_.precedence[number];
    const auto found = std::ranges::find_if(level.members, [](const auto& member) { return !member.terminal; });
    return spelling_of(found != level.members.end() ? *found : level.members.at(0), terminals_);
  }

  std::string sequence(Operand operand) const {
    const Sequence& symbols = operand.alternative->symbols;
    std::string text;
    const auto add = [&](const std::string& part) { text += (text.empty() ? "" : " ") + part; };
    for (std::size_t i = operand.first; i <= symbols.size(); ++i) {
      for (const Condition& each : conditions_of(*operand.alternative))
        if (each.position == i) add(condition(each));
      if (i < symbols.size() && symbols[i].is_grammatical()) add(bound(*operand.alternative, i));
    }
    if (is_at_end(*operand.alternative)) text += text.empty() ? "%end" : " %end";
    return text.empty() ? "%empty" : text;
  }

  std::string condition(const Condition& condition) const {
    std::vector<std::string> members;
    for (const TerminalId terminal : condition.terminals.members()) members.push_back(terminals_[terminal]);
    const Lexicon& lexicon = grammar_.lexicon;
    for (std::size_t bit = 0; bit < lexicon.tested_skips.size(); ++bit)
      if ((condition.skips >> bit & 1) != 0) members.push_back(lexicon.skip_names[lexicon.tested_skips[bit]]);
    std::string text = members[0];
    for (const std::string& member : std::span(members).subspan(1)) text += " | " + member;
    return (condition.negated ? "!" : "&") + (members.size() == 1 ? text : "(" + text + ")");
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
    if (!is_ebnf(symbol)) return grammar_.rules[symbol.rule()].name;
    const Rule& rule = grammar_.rules[symbol.rule()];
    const std::vector<Operand>& operands =
        ebnf_[rule.kind == RuleKind::counted ? counted_group(grammar_, symbol.rule()) : symbol.rule()];
    std::string text;
    for (const Operand& operand : operands) text += (text.empty() ? "" : " | ") + sequence(operand);
    return (needs_parentheses(rule.kind, operands) ? "(" + text + ")" : text) + operator_of(rule);
  }

  bool needs_parentheses(RuleKind kind, const std::vector<Operand>& operands) const {
    const Sequence& symbols = operands.front().alternative->symbols;
    if (kind == RuleKind::group || operands.size() > 1 || symbols.size() != operands.front().first + 1) return true;
    if (is_at_end(*operands.front().alternative) || !conditions_of(*operands.front().alternative).empty()) return true;
    // The group under a `+` brings its own.
    return is_ebnf(symbols.back()) &&
           (kind != RuleKind::plus || grammar_.rules[symbols.back().rule()].kind != RuleKind::group);
  }

  const Grammar& grammar_;
  bool with_actions_;
  IdVector<TerminalId, std::string> terminals_;
  IdVector<RuleId, std::vector<Operand>> ebnf_;
  bool all_ordered_;
};

} // namespace

bool has_actions(const Grammar& grammar) {
  const auto has_action = [](const Alternative& each) { return each.annotations && each.annotations->action; };
  return std::ranges::any_of(
      grammar.rules, [&](const Rule& rule) { return rule.type || std::ranges::any_of(rule.alternatives, has_action); });
}

PrintedGrammar print_native(Grammar grammar) {
  std::vector<Renaming> renamed = rename_unusable(grammar);
  const bool with_actions = std::ranges::all_of(grammar.rules, is_as_written);
  const RulePrinter printer(grammar, with_actions);
  std::string text;
  for (const std::string& section : {print_cpp_settings(grammar.cpp) + printer.directives(), print_tokens(grammar),
                                     print_precedence(grammar), printer.descriptions(), printer.rules()})
    if (!section.empty()) text += (text.empty() || section.starts_with('\n') ? "" : "\n") + section;
  return {std::move(text), !with_actions && has_actions(grammar), std::move(renamed)};
}

} // namespace pdagen::tool
