#include "automata/rivals.hpp"

#include <pdagen/detail/lex/scanner.hpp>

namespace pdagen::tool {

Rivals::Rivals(TokenList tokens) : tokens_(std::move(tokens)) {
  for (Terminal& terminal : tokens_.terminals) terminal.soft = true;
  for (LexerRule& rule : tokens_.lexicon.rules) {
    if (!rule.terminal) continue;
    rule.closer.reset();
    rule.mode_changes.clear();
  }
  automaton_ = build_token_automaton(tokens_);
}

std::vector<Rivals::Match> Rivals::at(detail::Index mode, std::string_view text) const {
  std::vector<Match> matches;
  detail::Scanner scanner(automaton_.tables(), text);
  for (detail::Index times = 0;; ++times) {
    scanner.set_modes({mode});
    const auto piece = scanner.give_way(scanner.end() - text.size(), times);
    if (piece.token >= automaton_.terminal_count) return matches;
    const std::size_t size = scanner.end_offset(piece.position);
    if (times == 0 || size == matches.front().size || !is_inside_word(text, size))
      matches.push_back({TerminalId{piece.token}, size});
  }
}

std::string Rivals::soft_declaration(std::span<const TerminalId> tokens) const {
  std::string text = "%soft";
  for (const TerminalId token : tokens) {
    const std::string& name = tokens_.terminals[token].name;
    const auto rule = std::ranges::find(tokens_.lexicon.rules, std::optional(token), &LexerRule::terminal);
    text += ' ' + (name.empty() ? rule->spelling : name);
  }
  return text + ';';
}

bool is_inside_word(std::string_view text, std::size_t offset) {
  const auto is_of_word = [](char byte) {
    const auto code = static_cast<detail::Byte>(byte), small = static_cast<detail::Byte>(code | 0x20);
    return code >= 0x80 || code == '_' || (code >= '0' && code <= '9') || (small >= 'a' && small <= 'z');
  };
  return offset != 0 && offset < text.size() && is_of_word(text[offset - 1]) && is_of_word(text[offset]);
}

} // namespace pdagen::tool
