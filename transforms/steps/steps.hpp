#pragma once

#include "transforms/passes/greibach.hpp"
#include "transforms/passes/substitute_recursion.hpp"

/// The steps of `pdagen transform`, each in the file of its name. They take and leave a grammar without markers, keep
/// its language, and first do whatever they need done. docs/transforms.md has an example of each.
namespace pdagen::tool::steps {

enum class ChomskyOrder {
  splitting_first, ///< In quadratic size.
  classic,         ///< Empty alternatives and unit rules go first, as courses teach it. It can grow exponentially.
};

void remove_unproductive(Grammar& grammar, PassContext& pass);
void remove_unreachable(Grammar& grammar, PassContext& pass);
void remove_useless(Grammar& grammar, PassContext& pass);
void remove_epsilon(Grammar& grammar, PassContext& pass);
void remove_units(Grammar& grammar, PassContext& pass);
void remove_cycles(Grammar& grammar, PassContext& pass);
void proper(Grammar& grammar, PassContext& pass);
void inline_rule(Grammar& grammar, PassContext& pass, std::string_view name);
void extract(Grammar& grammar, PassContext& pass, std::string_view sequence);
void expose_left_recursion(Grammar& grammar, PassContext& pass);
void remove_left_recursion(Grammar& grammar, PassContext& pass, Tails tails);
void remove_right_recursion(Grammar& grammar, PassContext& pass, Tails tails);
void left_corner(Grammar& grammar, PassContext& pass);
void left_factor(Grammar& grammar, PassContext& pass);
void right_factor(Grammar& grammar, PassContext& pass);
void new_start(Grammar& grammar, PassContext& pass);
void cnf(Grammar& grammar, PassContext& pass, ChomskyOrder order);
void gnf(Grammar& grammar, PassContext& pass, GreibachMethod method);
void weak_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method);
void ll(Grammar& grammar, PassContext& pass);

/// What substitution needs first: afterwards there is no cycle, and no left recursion behind a nullable symbol.
void uncover_left_recursion(Grammar& grammar, PassContext& pass);

} // namespace pdagen::tool::steps
