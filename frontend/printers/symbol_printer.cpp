#include "frontend/patterns.hpp"
#include "frontend/print.hpp"
#include "frontend/printers/spelling.hpp"

namespace pdagen::tool {

Style style_of(const Grammar& grammar) {
  return grammar.notation == Notation::native ? Style::native : Style::textbook;
}

PrintedGrammar print_grammar(const Grammar& grammar) {
  return grammar.notation == Notation::native ? print_native(grammar) : PrintedGrammar{print_textbook(grammar)};
}

SymbolPrinter::SymbolPrinter(const Grammar& grammar, Style style, Spacing spacing)
    : grammar_(grammar), style_(style), spacing_(spacing) {
  if (style == Style::textbook)
    for (const Rule& rule : grammar.rules) rule_names_.insert(rule.name);
}

std::string SymbolPrinter::symbol(Symbol symbol) const {
  if (!symbol.is_grammatical()) return "";
  if (symbol.is_rule()) {
    const std::string& name = grammar_.rules[symbol.rule()].name;
    return style_ == Style::latex ? latex_nonterminal(name) : name;
  }
  if (symbol.terminal() == grammar_.end_of_input()) return style_ == Style::latex ? "\\$" : "$end";
  const Terminal& terminal = grammar_.terminals[symbol.terminal()];
  const std::string text = text_of(terminal);
  if (style_ == Style::latex) return latex_terminal(text);
  if (!terminal.name.empty()) return text;
  if (style_ == Style::native) return quote_literal(text, grammar_.lexicon.bytes);
  return can_stand_bare(text) && !rule_names_.contains(text) ? text : quote_for_textbook(text);
}

std::string SymbolPrinter::member(Symbol symbol) const {
  const std::string text = this->symbol(symbol);
  if (text == latex_terminal(",")) return "\\text{`" + text + "'}";
  return text == "," || text == "{" || text == "}" ? '\'' + text + '\'' : text;
}

bool SymbolPrinter::can_join(Symbol symbol) const {
  if (spacing_ == Spacing::apart) return false;
  if (style_ != Style::latex) return is_one_letter(this->symbol(symbol));
  if (symbol.is_terminal()) return is_one_letter(text_of(grammar_.terminals[symbol.terminal()]));
  const std::string& name = grammar_.rules[symbol.rule()].name;
  return is_one_letter(name.substr(0, name.find('_')));
}

std::string SymbolPrinter::symbols(std::span<const Symbol> symbols) const {
  std::string text;
  bool after_letter = false;
  for (const Symbol each : symbols) {
    if (!each.is_grammatical()) continue;
    const bool joins = std::exchange(after_letter, can_join(each)) && after_letter;
    text += (text.empty() || joins ? "" : style_ == Style::latex ? "\\;" : " ") + symbol(each);
  }
  if (!text.empty()) return text;
  return style_ == Style::latex ? "\\varepsilon" : style_ == Style::native ? "%empty" : "ε";
}

std::string SymbolPrinter::production(RuleId rule, std::span<const Symbol> alternative) const {
  return around(rule, symbols(alternative));
}

std::string SymbolPrinter::rule(RuleId rule) const {
  std::string body;
  for (const Alternative& alternative : grammar_.rules[rule].alternatives)
    body += (body.empty() ? "" : style_ == Style::latex ? " \\mid " : " | ") + symbols(alternative.symbols);
  return around(rule, !body.empty() ? body : style_ == Style::latex ? "\\emptyset" : "∅");
}

std::string SymbolPrinter::around(RuleId rule, const std::string& body) const {
  if (style_ == Style::native) return symbol(rule) + " : " + body + " ;";
  return symbol(rule) + (style_ == Style::latex ? " \\to " : " -> ") + body;
}

} // namespace pdagen::tool
