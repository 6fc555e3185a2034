#pragma once

#include "frontend/antlr/file.hpp"
#include "frontend/omissions.hpp"

namespace pdagen::tool::antlr {

/// ANTLR reads no further after `type(EOF)`. Such a rule enters this mode, which skips all; ANTLR reserves the name.
inline constexpr std::string_view mode_after_end = "EOF";

/// The native name of a mode.
std::string mode_name(const std::string& written);

/// What a match of a lexer rule does, with no pattern yet. Throws Fault.
syntax::Token effect_of(const Rule& rule, const std::vector<Command>& commands, Omissions& omissions);

} // namespace pdagen::tool::antlr
