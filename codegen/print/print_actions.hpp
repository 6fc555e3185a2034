#pragma once

#include "codegen/print/cpp_text.hpp"
#include "codegen/print/parser_parts.hpp"

namespace pdagen::tool {

/// The author's types and a function for each action, for the parser's own namespace.
void print_action_functions(CodeWriter& out, const ParserParts& parts);

/// Defines `class pdagen_actions`, the sink that calls those functions, for the same place.
void print_action_sink(CodeWriter& out, const ParserParts& parts);

} // namespace pdagen::tool
