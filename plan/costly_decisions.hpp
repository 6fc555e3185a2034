#pragma once

#include "plan/prediction.hpp"

namespace pdagen::tool {

/// A decision of a form that one terminal does not settle.
struct CostlyDecision {
  RuleId rule; ///< In the form.
  const Case* hardest;
};

/// One for each rule or EBNF operator that the author wrote: the hardest among the rules that it became.
std::vector<CostlyDecision> costly_decisions(const FormGrammar& form, const Predictions& predictions);

/// How many of those need a search.
std::size_t count_searches(const FormGrammar& form, const Predictions& predictions);

/// Says so in one line, if any does.
void note_searches(std::size_t count, Diagnostics& diagnostics);

/// The soft tokens that, in some place, only a search can keep or give up.
TerminalSet open_cuts(const FormGrammar& form, const Predictions& predictions);

/// Tells of one of those, if there are any.
void note_open_cuts(const FormGrammar& form, const Predictions& predictions, Diagnostics& diagnostics);

} // namespace pdagen::tool
