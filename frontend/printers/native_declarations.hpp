#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// How native rules name each terminal.
IdVector<TerminalId, std::string> native_spellings(const Grammar& grammar);

/// How `%left` and `%prec` name a member of a precedence level.
std::string spelling_of(const PrecedenceLevel::Member& member, const IdVector<TerminalId, std::string>& spellings);

/// Each of these gives whole lines, or nothing.
std::string print_cpp_settings(const CppSettings& cpp);
std::string print_tokens(const Grammar& grammar);
std::string print_precedence(const Grammar& grammar);

} // namespace pdagen::tool
