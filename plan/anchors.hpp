#pragma once

#include "plan/table_data.hpp"

namespace pdagen::tool {

/// For each rule, the terminals before which a call of it drops an anchor: see "Note: wrong guesses". Those are where
/// a list goes on that can hold a guess. The tables must have their reductions.
IdVector<RuleId, TerminalSet> find_anchors(const FormGrammar& form, const Predictions& predictions,
                                           const TableData& tables);

} // namespace pdagen::tool
