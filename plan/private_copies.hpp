#pragma once

#include "plan/prediction.hpp"

namespace pdagen::tool {

/// name -> ID ('.' name)?      call -> name '.' ID '(' ')'      note -> '@' name '(' ')'
///
/// Whether `name` goes on at `. ID (` depends on who uses it, which its lookahead does not know. So a small rule that
/// guesses where it ends gets a copy for each use that has more symbols after it. Copies have the names of their
/// originals and come last, and all other predictions still hold.
void add_private_copies(FormGrammar& form, Predictions& predictions);

} // namespace pdagen::tool
