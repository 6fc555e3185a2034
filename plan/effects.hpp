#pragma once

#include "grammar/grammar.hpp"

#include <functional>

namespace pdagen::tool {

/// What a symbol does to a counter, such as that of open brackets.
struct Effect {
  int net = 0;
  int lowest = 0; ///< The least that it leaves on the way, so never above 0.
  bool operator==(const Effect&) const = default;
};

/// An alternative for each rule, which uses only rules that come before it.
using Derivations = std::vector<std::pair<RuleId, const Sequence*>>;
Derivations one_derivation_each(const Grammar& grammar);

/// The effect of each rule, given that of all other symbols. None unless all phrases of a rule have the same net
/// effect, and none goes below `deepest`.
std::optional<IdVector<RuleId, Effect>> effects_of_rules(const Grammar& grammar, const Derivations& derivations,
                                                         const std::function<Effect(Symbol)>& of_other, int deepest);

} // namespace pdagen::tool
