#pragma once

#include "transforms/new_rules.hpp"
#include "transforms/pass_context.hpp"

#include <map>

namespace pdagen::tool {

/// Gives a long sequence a chain of short rules. Sequences that end alike share the end of their chains.
class ChainRules {
public:
  ChainRules(Grammar& grammar, NewRules& new_rules, PassContext& pass)
      : grammar_(grammar), new_rules_(new_rules), pass_(pass) {}

  /// R1, where R1 -> links[0] R2, R2 -> links[1] R3, and the last rule has just the last link.
  RuleId add(RuleId origin, std::vector<Sequence> links);
  /// The same for two or more symbols, with two in each rule.
  RuleId add_pairs(RuleId origin, std::span<const Symbol> symbols);

private:
  Grammar& grammar_;
  NewRules& new_rules_;
  PassContext& pass_;
  std::map<Sequence, RuleId> known_;
};

} // namespace pdagen::tool
