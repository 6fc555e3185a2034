#pragma once

#include "codegen/table_data.hpp"

namespace pdagen::tool {

/// Works out, for each stack symbol and token, all that the machine would do until it reads the token, so that the
/// token costs one look-up and one push. A grammar too large for such a table keeps its plain steps.
void expand_ahead(TableData& data);

} // namespace pdagen::tool
