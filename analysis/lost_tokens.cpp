#include "analysis/lost_tokens.hpp"

#include <fmt/core.h>
#include <pdagen/detail/lex/scanner.hpp>

namespace pdagen::tool {

std::string LostTokenHints::explain(std::string_view text, const Error& error) {
  if (written_.notation == Notation::textbook || error.kind != Error::Kind::syntax || error.offset >= text.size() ||
      errors_left_ == 0)
    return "";
  --errors_left_;
  try {
    const std::optional<detail::Index> mode = mode_at(text, error.offset);
    const std::string hint = mode ? hint_in(*mode, text.substr(error.offset), error) : "";
    return said_.insert(hint).second ? hint : "";
  } catch (const LimitReached&) {
    errors_left_ = 0; // With every token soft the automaton is larger, and a hint is not worth failing for.
    return "";
  }
}

/// None if the plain winners lead past the offset, as they may where a soft token gave way.
std::optional<detail::Index> LostTokenHints::mode_at(std::string_view text, std::size_t offset) {
  if (written_.lexicon.modes.size() == 1) return 0;
  if (!automaton_) automaton_ = build_token_automaton(declared_tokens(written_));
  detail::Scanner scanner(automaton_->tables(), text);
  for (auto next = scanner.start(); scanner.begin_offset() < offset;) next = scanner.advance(next.position);
  if (scanner.begin_offset() != offset) return std::nullopt;
  scanner.unread(scanner.end() - (text.size() - offset));
  return scanner.mode();
}

std::string LostTokenHints::hint_in(detail::Index mode, std::string_view rest, const Error& error) {
  if (!rivals_) rivals_.emplace(declared_tokens(written_));
  std::vector<TerminalId> in_the_way;
  for (const Rivals::Match& match : rivals_->at(mode, rest)) {
    const std::string name = name_of(written_, match.token);
    if (std::ranges::count(error.expected, name) == 0) {
      if (!written_.terminals[match.token].soft) in_the_way.push_back(match.token);
      continue;
    }
    if (in_the_way.empty()) break;
    return fmt::format(
        "the expected {} also matches there, but loses to {}; in a .pdg grammar, `{}` lets that give way", name,
        name_of(written_, in_the_way.front()), rivals_->soft_declaration(in_the_way));
  }
  return "";
}

} // namespace pdagen::tool
