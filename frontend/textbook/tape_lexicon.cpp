#include "frontend/textbook/tape_lexicon.hpp"

#include "frontend/patterns.hpp"

namespace pdagen::tool::textbook {

namespace {

bool is_word(const Terminal& terminal) {
  std::size_t letters = 0;
  const std::string text = terminal.literal.value_or("");
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(first_character(rest).size))
    letters += is_letter(first_character(rest).code) ? 1 : 0;
  return letters > 1;
}

/// One character at a time, so that a terminal which is white space wins the tie.
LexerRule white_space() {
  return {.pattern =
              one_of({{'\t', '\r'}, {' ', ' '}, {0xA0, 0xA0}, {0x2000, 0x200B}, {0x202F, 0x202F}, {0x3000, 0x3000}}),
          .spelling = R"(/[\s\xA0\u{2000}-\u{200B}\u{202F}\u{3000}]/)"};
}

} // namespace

Lexicon tape_lexicon(const Grammar& grammar) {
  Lexicon lexicon;
  const bool words = std::ranges::any_of(grammar.terminals, is_word);
  if (words) lexicon.letters = unicode_class("L").value_or(CharacterSet{});
  for (const TerminalId id : grammar.terminals.ids()) {
    const std::string text = grammar.terminals[id].literal.value_or("");
    LexerRule& rule = lexicon.rules.emplace_back(literal_rule(text, false, false));
    rule.terminal = id;
    rule.whole_word = words && is_letter(last_character(text).code);
    rule.span = grammar.terminals[id].span;
  }
  lexicon.rules.push_back(white_space());
  return lexicon;
}

} // namespace pdagen::tool::textbook
