#pragma once

#include "plan/prediction.hpp"

namespace pdagen::tool {

/// Refines the cases that have several candidates by the terminals that come after, within a budget. It follows each
/// candidate to the end of its rule and then into every place that uses the rule, so the result holds in any context.
void look_further(const FormGrammar& form, Predictions& predictions);

} // namespace pdagen::tool
