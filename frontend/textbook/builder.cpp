#include "frontend/textbook/builder.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"

namespace pdagen::tool::textbook {

namespace {

bool is_word(const Terminal& terminal) {
  return std::ranges::count_if(code_points(terminal.literal.value_or("")), is_letter) > 1;
}

/// One character at a time, so that a terminal which is white space wins the tie.
LexerRule white_space() {
  return {.pattern =
              one_of({{'\t', '\r'}, {' ', ' '}, {0xA0, 0xA0}, {0x2000, 0x200B}, {0x202F, 0x202F}, {0x3000, 0x3000}}),
          .spelling = R"(/[\s\xA0\u{2000}-\u{200B}\u{202F}\u{3000}]/)"};
}

} // namespace

Lexicon tape_lexicon(const Grammar& grammar, const std::map<std::string, TerminalId>& spellings) {
  Lexicon lexicon;
  const bool words = std::ranges::any_of(grammar.terminals, is_word);
  if (words) lexicon.letters = unicode_class("L").value_or(CharacterSet{});
  const auto add = [&](TerminalId id, const std::string& text) {
    LexerRule& rule = lexicon.rules.emplace_back(literal_rule(text, false, false));
    rule.terminal = id;
    rule.whole_word = words && is_letter(last_character(text).code);
    rule.span = grammar.terminals[id].span;
  };
  // The plain spelling comes last, because a terminal's last rule is the one that is printed.
  for (const auto& [text, id] : spellings) add(id, text);
  for (const TerminalId id : grammar.terminals.ids()) add(id, grammar.terminals[id].literal.value_or(""));
  lexicon.rules.push_back(white_space());
  return lexicon;
}

RuleId Builder::rule(const std::string& name, const Span& span) {
  const auto [entry, is_new] = rules_.try_emplace(name, RuleId{grammar_.rules.size()});
  if (is_new) grammar_.rules.add({.name = name, .span = span});
  return entry->second;
}

TerminalId Builder::terminal(const std::string& text, const Span& span) {
  const auto [entry, is_new] = terminals_.try_emplace(text, grammar_.end_of_input());
  if (!is_new) return entry->second;
  check_pattern_size(terminal_bytes_ += text.size(), span);
  grammar_.terminals.add({"", text, span});
  return entry->second;
}

void Builder::add_spelling(TerminalId terminal, std::string_view spelling) {
  if (spellings_.emplace(spelling, terminal).second)
    check_pattern_size(terminal_bytes_ += spelling.size(), grammar_.terminals[terminal].span);
}

std::optional<RuleId> Builder::find_rule(const std::string& name) const {
  const auto found = rules_.find(name);
  return found != rules_.end() ? std::optional(found->second) : std::nullopt;
}

void Builder::add(RuleId rule, Sequence symbols, Span span) {
  grammar_.rules[rule].alternatives.push_back(
      {std::move(symbols), std::make_shared<const Annotations>(Annotations{std::move(span)})});
}

Grammar Builder::finish(RuleId start) {
  grammar_.start = start;
  std::erase_if(spellings_, [&](const auto& entry) { return terminals_.contains(entry.first); });
  grammar_.lexicon = tape_lexicon(grammar_, spellings_);
  return std::move(grammar_);
}

} // namespace pdagen::tool::textbook
