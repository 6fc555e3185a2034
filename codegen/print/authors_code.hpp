#pragma once

#include "codegen/cpp_text.hpp"
#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Makes the compiler take what follows for that place in the grammar, which it names without its folder.
void begin_authors_line(CodeWriter& out, const Span& place);
/// Makes it count the lines of the generated file again.
void end_authors_lines(CodeWriter& out);
/// `before`, the code at its own line and column of the grammar, and `after`.
void print_authors_code(CodeWriter& out, std::string_view before, const Code& code, std::string_view after);

/// Names the type of a rule. Values are moved, so a `const` on the whole type is left out.
void print_value_alias(CodeWriter& out, std::string_view name, const Code& type);

/// The finished text of a generated file, with what `end_authors_lines` left in it resolved.
std::string with_line_numbers(const CodeWriter& out, const std::string& file_name);

} // namespace pdagen::tool
