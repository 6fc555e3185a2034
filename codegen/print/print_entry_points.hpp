#pragma once

#include "codegen/print/cpp_text.hpp"
#include "codegen/print/parser_parts.hpp"

/// The functions that a parser offers, for each of its start rules.
namespace pdagen::tool {

/// What they expect the engine to call its namespace, and the tables of a start rule.
std::string engine_namespace(const ParserParts& parts);
std::string tables_name(std::size_t start);

/// The types of the start rules: first in the author's namespace, and then in `syntax`.
void print_value_aliases(CodeWriter& out, const ParserParts& parts);
void print_value_types(CodeWriter& out, const ParserParts& parts);

void declare_entry_points(CodeWriter& out, const ParserParts& parts);
void define_entry_points(CodeWriter& out, const ParserParts& parts);

} // namespace pdagen::tool
