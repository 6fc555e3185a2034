#pragma once

#include "grammar/grammar.hpp"

#include <string_view>

/// How single symbols are written, for the printers' own use.
namespace pdagen::tool {

/// What stands for a terminal in textbook notation and LaTeX: its name if it has one, or else its text.
inline std::string text_of(const Terminal& terminal) {
  return terminal.name.empty() ? terminal.literal.value_or("") : terminal.name;
}

/// Whether a terminal with no quotes would be seen as a terminal, if no rule has its name.
bool can_stand_bare(std::string_view text);
/// Whether a symbol that is spelt so needs no space around it: one character, or a letter with primes.
bool is_one_letter(std::string_view spelling);
std::string quote_for_textbook(std::string_view text);

std::string latex_nonterminal(std::string_view name);
std::string latex_terminal(std::string_view text);

/// Each rule's name if it is `usable`, or else its `replacement`, numbered if need be to keep it unique.
IdVector<RuleId, std::string> usable_names(const Grammar& grammar, bool (*usable)(const Rule&),
                                           std::string (*replacement)(const Rule&));

} // namespace pdagen::tool
