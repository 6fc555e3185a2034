#include "codegen/plan.hpp"

namespace pdagen::tool {
namespace {

Pattern exactly(std::string_view ascii) {
  Pattern pattern;
  for (const char c : ascii) {
    const auto code = static_cast<char32_t>(static_cast<unsigned char>(c));
    pattern.parts.push_back({.kind = Pattern::Kind::characters, .ranges = {{code, code}}});
  }
  return pattern;
}

} // namespace

std::vector<TerminalId> external_terminals(const Grammar& grammar) {
  TerminalSet lexed;
  for (const LexerRule& rule : grammar.lexicon.rules)
    if (rule.terminal) lexed.insert(*rule.terminal);
  std::vector<TerminalId> external;
  for (const TerminalId terminal : grammar.terminals.ids())
    if (!lexed.contains(terminal)) external.push_back(terminal);
  return external;
}

Grammar tokens_of_text(const Grammar& grammar) {
  Grammar tokens{.notation = grammar.notation, .terminals = grammar.terminals, .lexicon = grammar.lexicon};
  const std::vector<TerminalId> external = external_terminals(grammar);
  std::vector<LexerRule>& rules = tokens.lexicon.rules;
  for (const TerminalId terminal : external) {
    const Terminal& named = grammar.terminals[terminal];
    if (!named.name.empty())
      rules.push_back({terminal, exactly(named.name), "'" + named.name + "'", true, 0, {}, {}, false, named.span});
  }
  // As the last rule, and one character at a time, it takes nothing from a token that matches white space.
  if (!external.empty() && std::ranges::all_of(rules, [](const LexerRule& rule) { return rule.terminal.has_value(); }))
    rules.push_back(
        {.pattern = {.kind = Pattern::Kind::characters, .ranges = {{'\t', '\r'}, {' ', ' '}}}, .spelling = "/\\s/"});
  return tokens;
}

Plan make_plan(const Grammar& written, const Grammar& form) {
  Plan plan;
  plan.tokens = tokens_of_text(written);
  plan.automaton = build_token_automaton(plan.tokens);
  plan.predictions = predict(form);
  plan.tables = build_tables(written, form, plan.predictions);
  return plan;
}

} // namespace pdagen::tool
