#pragma once

#include "codegen/cpp_text.hpp"
#include "codegen/table_data.hpp"

namespace pdagen::tool {

/// Defines `constexpr Tables tables`, with its arrays in `namespace parsing`.
void print_parser_tables(CodeWriter& out, const TableData& data);

} // namespace pdagen::tool
