#pragma once

#include "codegen/print/cpp_text.hpp"
#include "codegen/print/parser_parts.hpp"

namespace pdagen::tool {

/// All of NAME_views.hpp below its notice.
void print_views(CodeWriter& out, const ParserParts& parts);

} // namespace pdagen::tool
