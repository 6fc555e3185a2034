#include "plan/plan.hpp"

#include "grammar/analysis.hpp"
#include "plan/costly_decisions.hpp"
#include "plan/cuts.hpp"
#include "plan/message_tables.hpp"
#include "plan/private_copies.hpp"
#include "plan/regular_rules.hpp"
#include "plan/text_automaton.hpp"

#include <pdagen/detail/unicode.hpp>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_tokens_cut_twice = 8, most_greedy_rules = 4;

/// A built-in lexer is fastest, but cuts each token again that it looks ahead at or goes back over. It still suits a
/// grammar that only has a few guesses between going on and ending, since going on is nearly always right. If so, those
/// lose their far lookahead.
bool fit_built_in_lexer(const FormGrammar& form, Predictions& predictions, bool can_reread) {
  const RuleSet nullable = nullable_rules(form);
  const auto looks_far = [](const Case& each) { return each.depth() > most_tokens_cut_twice; };
  std::size_t greedy_rules = 0;
  for (const RuleId rule : form.rules.ids()) {
    const auto ends = [&](std::uint32_t i) { return can_vanish(nullable, form.rules[rule].alternatives[i].symbols); };
    for (const Case& each : predictions[rule]) {
      const bool is_greedy = each.candidates.size() == 2 && !ends(each.candidates[0]) && ends(each.candidates[1]);
      if (each.needs_search() ? !is_greedy : looks_far(each)) return false;
    }
    greedy_rules += std::ranges::any_of(predictions[rule], &Case::needs_search) ? 1 : 0;
  }
  if (greedy_rules > (can_reread ? most_greedy_rules : 0)) return false;
  for (std::vector<Case>& cases : predictions)
    for (Case& each : cases)
      if (looks_far(each)) each.lookahead = nullptr;
  return true;
}

Pattern exactly(std::string_view text, bool bytes) {
  Pattern pattern;
  for (std::size_t at = 0; at != text.size();) {
    const auto next =
        bytes ? detail::Character{static_cast<unsigned char>(text[at]), 1, true} : detail::character_at(text, at);
    pattern.parts.push_back({.kind = Pattern::Kind::characters, .ranges = {{next.code, next.code}}});
    at += next.length;
  }
  return pattern;
}

/// As a Bison grammar writes it.
std::string quoted(std::string_view text, char quote) {
  constexpr std::string_view controls = "\n\r\t", letters = "nrt";
  std::string spelling(1, quote);
  for (const char c : text) {
    const std::size_t control = controls.find(c);
    if (control != std::string_view::npos || c == quote || c == '\\') spelling += '\\';
    spelling += control != std::string_view::npos ? letters[control] : c;
  }
  return spelling + quote;
}

} // namespace

std::vector<TerminalId> external_terminals(const Grammar& grammar) {
  TerminalSet lexed;
  for (const LexerRule& rule : grammar.lexicon.rules)
    if (rule.terminal) lexed.insert(*rule.terminal);
  std::vector<TerminalId> external;
  for (const TerminalId terminal : grammar.terminals.ids())
    if (!lexed.contains(terminal) && terminal != grammar.lexicon.leaf &&
        !grammar.lexicon.comes_from_indentation(terminal))
      external.push_back(terminal);
  return external;
}

TokenList tokens_of_text(const Grammar& grammar) {
  TokenList tokens = declared_tokens(grammar);
  const std::vector<TerminalId> external = external_terminals(grammar);
  std::vector<LexerRule>& rules = tokens.lexicon.rules;
  const auto add = [&](TerminalId terminal, const std::string& text) {
    if (text.empty()) return;
    rules.push_back({.terminal = terminal,
                     .pattern = exactly(text, grammar.lexicon.bytes),
                     .spelling = "'" + text + "'",
                     .literal = true,
                     .span = grammar.terminals[terminal].span});
  };
  const bool only_names = !external.empty() && std::ranges::all_of(rules, &LexerRule::literal);
  for (const TerminalId terminal : external) add(terminal, grammar.terminals[terminal].name);
  for (const TerminalId terminal : external) add(terminal, grammar.terminals[terminal].literal.value_or(""));
  for (const TerminalId terminal : grammar.terminals.ids())
    if (const auto& literal = grammar.terminals[terminal].literal; literal && only_names)
      for (const char quote : {'\'', '"'}) add(terminal, quoted(*literal, quote));
  // As the last rule, and one character at a time, it takes nothing from a token that matches white space.
  if (!external.empty() && std::ranges::all_of(rules, [](const LexerRule& rule) { return rule.terminal.has_value(); }))
    rules.push_back(
        {.pattern = {.kind = Pattern::Kind::characters, .ranges = {{'\t', '\r'}, {' ', ' '}}}, .spelling = "/\\s/"});
  return tokens;
}

Plan make_plan(const WrittenGrammar& written, const FormGrammar& form) {
  Plan plan{with_automata_for_regular_rules(written, form)};
  plan.tokens = tokens_of_text(written);
  plan.automaton = build_token_automaton(plan.tokens);
  plan.predictions = predict(plan.form);
  plan.searches = count_searches(plan.form, plan.predictions);
  add_private_copies(plan.form, plan.predictions);
  const bool can_reread = plan.automaton.mode_switches.empty() && plan.automaton.mode_starts.size() == 1 &&
                          external_terminals(written).empty();
  plan.reads_tape = !plan.automaton.roles.empty() || !fit_built_in_lexer(plan.form, plan.predictions, can_reread);
  add_cuts(plan.form, plan.predictions, plan.automaton.fallbacks);
  plan.tables = build_tables(written, plan.form, plan.predictions);
  add_plain_names(written, plan.automaton, plan.tables);
  if (form.starts.empty()) plan.tables.text = build_text_automaton(written.lexicon, plan.tables.view());
  if (reads_every_text(plan.tables.text)) plan.searches = 0;
  return plan;
}

} // namespace pdagen::tool
