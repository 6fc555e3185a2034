#pragma once

#include "automata/automaton.hpp"
#include "plan/table_data.hpp"

namespace pdagen::tool {

/// How each terminal is shown. A named literal goes by its text, unless another terminal has the same.
std::vector<std::string> describe_terminals(const Grammar& written);

/// Only the fields that the message of a syntax error needs.
TableData message_tables(const Grammar& written);
/// The one of them that depends on the lexer.
void add_plain_names(const Grammar& written, const TokenAutomaton& automaton, TableData& data);

} // namespace pdagen::tool
