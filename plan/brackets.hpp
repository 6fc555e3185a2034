#pragma once

#include "plan/effects.hpp"

namespace pdagen::tool {

/// The pairs of terminals that are balanced in every sentence of a grammar, however its rules divide them.
class Brackets {
public:
  explicit Brackets(const Grammar& grammar);

  /// What it does to the number of open brackets.
  Effect of(Symbol symbol) const;
  const TerminalSet& closers() const { return closers_; }

private:
  TerminalSet openers_, closers_;
  IdVector<RuleId, Effect> effects_;
};

/// For each rule, the terminals that it can read where the fewest brackets are open. No closer is among them.
IdVector<RuleId, TerminalSet> outermost_terminals(const Grammar& grammar, const Brackets& brackets);

} // namespace pdagen::tool
