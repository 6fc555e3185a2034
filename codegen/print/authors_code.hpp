#pragma once

#include "codegen/print/cpp_text.hpp"
#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// `before`, the code at its own line and column of the grammar, and `after`.
void print_authors_code(CodeWriter& out, std::string_view before, const Code& code, std::string_view after);

/// Names the type of a rule. Values are moved, so a `const` on the whole type is left out.
void print_value_alias(CodeWriter& out, std::string_view name, const Code& type);

/// The finished text of a generated file, with `#line` around the author's code.
std::string with_line_numbers(const CodeWriter& out, std::string_view grammar_path, std::string_view own_path);

} // namespace pdagen::tool
