#pragma once

#include "automata/dfa.hpp"
#include "plan/prediction.hpp"

namespace pdagen::tool {

/// Finds the automata of "Note: regular rules". It refers to both grammars.
class RuleAutomata {
public:
  RuleAutomata(const WrittenGrammar& written, const FormGrammar& form);

  /// The minimal one for a rule of the form that is the author's rule `origin`. Its symbols are the terminals, and its
  /// outcomes the alternatives, from 1. None if the rule must stay as it is, never has two ways, or takes too much
  /// work.
  std::optional<Dfa> of(RuleId rule, RuleId origin);

private:
  class Builder;

  /// Whether a tree or an action would miss it.
  bool matters(MarkerId marker) const;

  const WrittenGrammar& written_;
  const FormGrammar& form_;
  Predictions predictions_;
  IdVector<RuleId, TerminalSet> follow_;
  std::vector<bool> is_irregular_;        ///< For each rule of the form: it nests or has guards, or uses one that does.
  IdVector<RuleId, bool> leaves_a_trace_; ///< For each written rule: it has a node, a value, an action or a binding.
  std::size_t work_ = 0;
};

} // namespace pdagen::tool
