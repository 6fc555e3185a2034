#pragma once

#include "analysis/authors_names.hpp"
#include "analysis/chart.hpp"
#include "analysis/example_search.hpp"
#include "analysis/tapes.hpp"
#include "plan/costly_decisions.hpp"

namespace pdagen::tool {

/// Says what decisions cost, in the author's rules and with example sentences. It refers to all that it is given.
class DecisionDescriber {
public:
  DecisionDescriber(const WrittenGrammar& written, const Grammar& resolved, const FormGrammar& form,
                    const TapeWriter& tapes, const ExampleSearch& examples);

  std::string cost_of(const CostlyDecision& decision) const;
  /// What follows the cost: a sentence for each of two candidates.
  std::string examples_of(const CostlyDecision& decision);
  /// For a soft token that only a search can keep or give up.
  std::string open_cut(TerminalId soft);

private:
  ExampleSearch::Accept collect(std::vector<std::string>& texts);

  const FormGrammar& form_;
  const TapeWriter& tapes_;
  const ExampleSearch& examples_;
  AuthorsNames names_;
  ChartParser chart_;
};

/// `3 tokens`, or `any number of tokens`.
std::string words_for_depth(std::size_t depth);

/// Throws Fault, with examples, if the parser of this form would have to guess anywhere.
void refuse_searches(const WrittenGrammar& written, const FormGrammar& plain_form);

} // namespace pdagen::tool
