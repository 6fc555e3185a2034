#pragma once

#include "plan/prediction.hpp"

namespace pdagen::tool {

/// Gives the cases that have several candidates an automaton, where that helps: see "Note: lookahead". Each rule has a
/// budget of its own, unless there are very many. The result holds wherever the rule is used.
void look_further(const FormGrammar& form, Predictions& predictions, std::uint32_t first_rule = 0);

} // namespace pdagen::tool
