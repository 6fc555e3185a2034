#pragma once

#include "automata/automaton.hpp"
#include "codegen/print/cpp_text.hpp"
#include "plan/table_data.hpp"

namespace pdagen::tool {

/// The C++ for a token, or for `detail::skipped`.
std::string token_text(std::span<const std::string> token_names, detail::Index token);

/// These define the constant `tables`, after an array for each of its fields that needs one.
void print_tables(CodeWriter& out, const TableData& tables);
void print_tables(CodeWriter& out, const TokenAutomaton& automaton, std::span<const std::string> token_names);

} // namespace pdagen::tool
