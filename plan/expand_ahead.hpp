#pragma once

#include "plan/table_data.hpp"

namespace pdagen::tool {

enum class Markers { left_out, kept };

/// Works out, for each stack symbol and token, all that the machine would do until it reads the token, so that the
/// token costs one look-up and one push. A table of more than `most_lookups` is compressed.
MoveTableData expand_ahead(const TableData& data, Markers markers, std::size_t most_lookups = std::size_t{1} << 17);

} // namespace pdagen::tool
