#include "transforms/steps/steps.hpp"

#include "transforms/new_rules.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

namespace {

struct Spelling {
  std::string text;
  Symbol symbol;
};

/// Rules come first, and so win over a terminal with the same text unless that has its quotes.
std::vector<Spelling> spellings_of(const Grammar& grammar) {
  std::vector<Spelling> spellings;
  for (const RuleId rule : grammar.rules.ids()) spellings.push_back({grammar.rules[rule].name, rule});
  for (const TerminalId id : grammar.terminals.ids()) {
    const Terminal& terminal = grammar.terminals[id];
    spellings.push_back({terminal.name, id});
    if (!terminal.literal) continue;
    for (const char* quote : {"", "'", "\""}) spellings.push_back({quote + *terminal.literal + quote, id});
  }
  return spellings;
}

/// Cuts the text into the grammar's symbols by longest match.
Sequence read_sequence(const Grammar& grammar, std::string_view text) {
  const std::vector<Spelling> spellings = spellings_of(grammar);
  Sequence symbols;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t", at)) != std::string_view::npos;) {
    const std::string_view rest = text.substr(at);
    const auto length = [&](const Spelling& each) { return rest.starts_with(each.text) ? each.text.size() : 0; };
    const Spelling& longest = *std::ranges::max_element(spellings, {}, length);
    if (length(longest) == 0)
      throw Fault({}, "cannot extract '" + std::string(text) + "': no symbol of the grammar begins '" +
                          std::string(rest) + "'");
    symbols.push_back(longest.symbol);
    at += length(longest);
  }
  return symbols;
}

Sequence replaced(std::span<const Symbol> symbols, const Sequence& part, RuleId rule) {
  Sequence result;
  while (!symbols.empty()) {
    const bool found = symbols.size() >= part.size() && std::ranges::equal(symbols.first(part.size()), part);
    result.push_back(found ? rule : symbols[0]);
    symbols = symbols.subspan(found ? part.size() : 1);
  }
  return result;
}

} // namespace

void extract(Grammar& grammar, PassContext& pass, std::string_view sequence) {
  const Sequence part = read_sequence(grammar, sequence);
  if (part.empty()) throw Fault({}, "extract needs at least one symbol, as in extract=aSb");
  pass.begin("Give a sequence a rule of its own");
  const IdRange<RuleId> old_rules = grammar.rules.ids();
  const RuleId extracted = NewRules(grammar).add_named(grammar.notation == Notation::native ? "part" : "X");
  grammar.rules[extracted].alternatives.push_back({part});
  pass.log.say("Add {} and use it:", WholeRule{extracted});
  for (const RuleId rule : old_rules) {
    for (Alternative& alternative : grammar.rules[rule].alternatives) {
      Sequence symbols = replaced(alternative.symbols, part, extracted);
      if (symbols == alternative.symbols) continue;
      pass.log.detail("{} becomes {}", Production{rule, alternative.symbols}, Production{rule, symbols});
      alternative.symbols = std::move(symbols);
    }
  }
  if (!is_used(grammar, extracted))
    throw Fault({}, "cannot extract " + names_of(grammar, part) + ": no alternative holds that sequence");
}

} // namespace pdagen::tool::steps
