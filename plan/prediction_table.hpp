#pragma once

#include "plan/table_data.hpp"

namespace pdagen::tool {

/// Encodes the predictions and guards into tables that have their productions already. Each row leaves out its
/// commonest entry, and what remains of the rows is interleaved in one array.
void add_predictions(const FormGrammar& form, const Predictions& predictions, TableData& data);

} // namespace pdagen::tool
