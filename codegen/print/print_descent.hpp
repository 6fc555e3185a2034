#pragma once

#include "codegen/print/cpp_text.hpp"
#include "codegen/print/parser_parts.hpp"

namespace pdagen::tool {

/// Defines `template <class Lexer, class Sink> class Parser`, with a function for each rule of the form that needs one.
void print_descent(CodeWriter& out, const ParserParts& parts, const DescentParts& descent);

} // namespace pdagen::tool
