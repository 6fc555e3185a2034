#pragma once

#include "grammar/analysis.hpp"

#include <functional>

namespace pdagen::tool {

/// Note: copies of rules.
///
/// Declarations such as `%left` and the order of an `%ordered` rule both say that a phrase may not go on, or may not
/// end, before certain terminals in certain contexts. That becomes grammar: a rule gets a copy for each context, which
/// lacks the alternatives that are ruled out there and has guards in the others. Copies that come out alike are one.
///
///     e -> e + e {1} | e * e {2} | n {3}      becomes      e  -> e + e2 [not *] {1} | e * e3 {2} | p
///                                                          e2 -> e2 * e3 {2} | p
///                                                          e3 -> p
///                                                          p  -> n {3}
///
/// Once left recursion is removed, that is precedence climbing: an operand costs one call, whatever the number of
/// levels.

/// Only the caller of `copy_rules` knows what the number means.
using Context = std::uint32_t;

/// What holds at one symbol of an alternative.
struct Restriction {
  Context context = 0;   ///< Of the symbol, if it is a rule.
  TerminalSet forbidden; ///< What may not come next, before the symbol.
};

/// One for each symbol of the alternative, or none if all are as by default.
using Restrictions = std::function<std::vector<Restriction>(RuleId, std::size_t alternative, Context)>;

/// The grammar must have markers at the ends of its alternatives and no useless rules, and has none afterwards.
/// Two kinds of restriction are passed over. No guard is put where the alternative may not have read anything yet,
/// since the transforms take an empty phrase to be allowed everywhere. And a step of a cycle keeps the context of its
/// parent, or else a phrase could go round the cycle from copy to copy unnoticed. Throws LimitReached.
void copy_rules(Grammar& grammar, Context start, const Restrictions& restrictions);

/// Tells where a rule can derive itself.
class Cycles {
public:
  Cycles(const Grammar& grammar, const RuleSet& nullable);

  bool include(RuleId rule) const { return components_.on_cycle[index(rule)]; }
  /// Whether this alternative of the rule can be just its symbol at `position`, which can be just the rule again.
  bool is_step(RuleId rule, std::span<const Symbol> symbols, std::size_t position) const;
  bool has_step(RuleId rule, std::span<const Symbol> symbols) const;

private:
  const RuleSet& nullable_;
  Components components_;
};

} // namespace pdagen::tool
