#pragma once

#include "plan/prediction.hpp"

namespace pdagen::tool {

/// Each level of precedence is a loop over the operators of all tighter levels, so code that spelt them out would grow
/// with the square of their number. This moves what many loops repeat into a new rule,
/// and predicts a new alternative that calls it. All rules and alternatives keep their numbers.
void share_loops(FormGrammar& form, Predictions& predictions);

} // namespace pdagen::tool
