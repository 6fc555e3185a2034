#pragma once

#include "frontend/antlr/file.hpp"

namespace pdagen::tool::antlr {

/// Puts names for the numbers in commands such as `type(3)` and `pushMode(1)`, counting as ANTLR does. The file holds
/// the lexer rules, with its imports. Throws Fault.
void name_numbers(File& file);

} // namespace pdagen::tool::antlr
