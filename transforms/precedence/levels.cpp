#include "transforms/precedence/levels.hpp"

namespace pdagen::tool {

std::span<const Symbol> without_final_markers(std::span<const Symbol> symbols) {
  while (!symbols.empty() && !symbols.back().is_grammatical()) symbols = symbols.first(symbols.size() - 1);
  return symbols;
}

Levels::Levels(const Grammar& grammar) : levels_(grammar.terminals.size() + 1) {
  for (std::uint32_t level = 0; level < grammar.precedence.size(); ++level)
    for (const PrecedenceLevel::Member& member : grammar.precedence[level].members) {
      if (!member.terminal) continue;
      levels_[*member.terminal] = level;
      terminals_.insert(*member.terminal);
    }
}

std::optional<std::uint32_t> Levels::of(const Alternative& alternative) const {
  if (const auto named = named_level(alternative)) return named == no_level ? std::nullopt : named;
  const std::optional<TerminalId> sign = sign_of(alternative);
  return sign ? levels_[*sign] : std::nullopt;
}

std::optional<std::uint32_t> named_level(const Alternative& alternative) {
  return alternative.annotations ? alternative.annotations->precedence : std::nullopt;
}

std::optional<TerminalId> Levels::sign_of(const Alternative& alternative) const {
  const Sequence& symbols = alternative.symbols;
  const auto found = std::find_if(symbols.rbegin(), symbols.rend(), [&](Symbol symbol) {
    return symbol.is_terminal() && index(symbol.terminal()) < levels_.size();
  });
  return found == symbols.rend() ? std::nullopt : std::optional(found->terminal());
}

} // namespace pdagen::tool
