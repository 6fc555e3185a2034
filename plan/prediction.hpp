#pragma once

#include "grammar/grammar.hpp"
#include "plan/lookahead_automaton.hpp"

namespace pdagen::tool {

/// What a rule does when the next terminal is one of `terminals`.
struct Case {
  TerminalSet terminals;
  std::vector<std::uint32_t> candidates;               ///< Alternatives, from 0, the preferred one first.
  std::shared_ptr<const LookaheadAutomaton> lookahead; ///< It chooses among several, from `state` on.
  std::uint32_t state = 0;

  /// Whether the parser asks the automaton. It does not if that would only confirm the guess.
  bool looks_further() const;
  /// Whether some input leaves several candidates, however far this looks.
  bool needs_search() const;
  /// How many terminals it looks at, at the most. It may be `LookaheadAutomaton::unbounded`.
  std::size_t depth() const;
};

/// For each rule, cases that share no terminal. Any other terminal is an error there.
using Predictions = IdVector<RuleId, std::vector<Case>>;

/// The LL(1) table.
Predictions predict_by_one_terminal(const Grammar& grammar);

/// Settles each decision of a form by one terminal if it can, or else by more.
Predictions predict(const FormGrammar& form);

} // namespace pdagen::tool
