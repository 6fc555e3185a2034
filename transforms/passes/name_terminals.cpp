#include "transforms/passes/name_terminals.hpp"

#include "grammar/spell_out.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/rewrite.hpp"

namespace pdagen::tool {
namespace {

/// A capital that names none of the rules, so that `T_1` is never both a terminal's rule and a piece of the rule T.
std::string prefix_for_terminals(const Grammar& grammar) {
  if (grammar.notation == Notation::native) return "t_";
  for (const char letter : std::string_view("TXCUVWYZKLMNPQR")) {
    const auto is_named_so = [&](const Rule& rule) {
      return rule.name.substr(0, rule.name.find_first_of("_'0123456789")) == std::string_view(&letter, 1);
    };
    if (std::ranges::none_of(grammar.rules, is_named_so)) return {letter, '_'};
  }
  return "Term_";
}

/// Whether textbook notation reads it as the index of a name. With `$` or `&`, a file could pass for LaTeX.
bool can_be_index(std::string_view text) {
  constexpr std::string_view signs[] = {"×", "÷", "·", "¬", "∧", "∨", "∪", "∩", "↑", "≤", "≥", "≠"};
  return text.size() == 1 ? std::string_view("!%()*+-:<=>?@[]^{}~").find(text[0]) != std::string_view::npos
                          : std::ranges::count(signs, text) != 0;
}

std::string index_for(const Grammar& grammar, TerminalId id) {
  constexpr std::size_t longest_word = 30;
  const Terminal& terminal = grammar.terminals[id];
  std::string text = terminal.name.empty() ? terminal.literal.value_or("") : terminal.name;
  if (grammar.notation == Notation::textbook && can_be_index(text)) return text;
  const std::string word = text == ";" ? "semi" : spell_out(text);
  return word.empty() || word.size() > longest_word ? "no" + std::to_string(index(id) + 1) : word;
}

} // namespace

void name_terminals(Grammar& grammar, PassContext& pass, BareTerminals bare) {
  pass.begin(bare == BareTerminals::alone ? "Give terminals in longer alternatives rules of their own"
                                          : "Give terminals after the first rules of their own");
  NewRules new_rules(grammar);
  const std::string prefix = prefix_for_terminals(grammar);
  IdVector<TerminalId, std::optional<RuleId>> rules(grammar.terminals.size());
  const auto rule_for = [&](TerminalId terminal) {
    if (!rules[terminal]) {
      rules[terminal] = new_rules.add_named(prefix + index_for(grammar, terminal));
      grammar.rules[*rules[terminal]].alternatives.push_back({{terminal}});
      pass.log.say("{} stands for {}.", *rules[terminal], terminal);
    }
    return *rules[terminal];
  };
  for (const RuleId rule : grammar.rules.ids()) {
    std::vector<Alternative> alternatives = std::move(grammar.rules[rule].alternatives);
    for (Alternative& alternative : alternatives) {
      Sequence& symbols = alternative.symbols;
      const bool keeps_head = bare == BareTerminals::first || size_of(symbols) == 2;
      for (std::size_t i = head_position(symbols) + (keeps_head ? 1 : 0); i < symbols.size(); ++i)
        if (symbols[i].is_terminal() && symbols[i].terminal() < grammar.end_of_input())
          symbols[i] = rule_for(symbols[i].terminal());
    }
    grammar.rules[rule].alternatives = std::move(alternatives);
  }
}

} // namespace pdagen::tool
