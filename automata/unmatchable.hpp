#pragma once

#include "automata/automaton.hpp"

namespace pdagen::tool {

/// The terminals that some alternative names.
TerminalSet used_terminals(const Grammar& grammar);

/// Warnings of lexer rules that win on no text, of modes that nothing enters, and of tokens that the grammar wants
/// where the lexer is in another mode. The automaton may have further rules behind those of `written`. Of the rules
/// that never win, the first `most_examples` come with a text that they lose.
std::vector<Diagnostic> find_unmatchable_tokens(const Grammar& written, const TokenAutomaton& automaton,
                                                std::size_t most_examples);

/// The first few of those, for commands whose job is another.
void warn_of_unmatchable_tokens(const Grammar& written, const TokenAutomaton& automaton, Diagnostics& diagnostics);

} // namespace pdagen::tool
