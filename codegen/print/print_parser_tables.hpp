#pragma once

#include "codegen/print/cpp_text.hpp"
#include "plan/table_data.hpp"

namespace pdagen::tool {

/// Defines `constexpr Tables tables`, with its arrays in `namespace parsing`.
void print_parser_tables(CodeWriter& out, const TableData& data);

} // namespace pdagen::tool
