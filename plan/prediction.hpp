#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// What a rule does when the next terminal is one of `terminals`.
struct Case {
  TerminalSet terminals;
  std::vector<std::uint32_t> candidates; ///< Alternatives, from 0, the preferred one first.
  std::vector<Case> further;             ///< Cases for the terminal after, where it helps to choose.

  /// Whether some input leaves several candidates, however far this looks.
  bool needs_search() const;
  /// How many terminals it looks at, at the most.
  std::size_t depth() const;
  bool operator==(const Case&) const = default;
};

/// For each rule, cases that share no terminal. Any other terminal is an error there.
using Predictions = IdVector<RuleId, std::vector<Case>>;

/// The LL(1) table.
Predictions predict_by_one_terminal(const Grammar& grammar);

/// Settles each decision of a form by one terminal if it can, or else by a few.
Predictions predict(const FormGrammar& form);

} // namespace pdagen::tool
