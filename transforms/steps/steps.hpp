#pragma once

#include "transforms/passes/greibach.hpp"
#include "transforms/passes/substitute_recursion.hpp"

/// The steps of `pdagen transform`, each in the file of its name. They take and leave a grammar without markers, keep
/// its language, and first do whatever they need done. docs/transforms.md has an example of each.
namespace pdagen::tool::steps {

void remove_unproductive(Grammar& grammar, Working& working);
void remove_unreachable(Grammar& grammar, Working& working);
void remove_useless(Grammar& grammar, Working& working);
void remove_epsilon(Grammar& grammar, Working& working);
void remove_units(Grammar& grammar, Working& working);
void remove_cycles(Grammar& grammar, Working& working);
void proper(Grammar& grammar, Working& working);
void inline_rule(Grammar& grammar, Working& working, std::string_view name);
void extract(Grammar& grammar, Working& working, std::string_view sequence);
void expose_left_recursion(Grammar& grammar, Working& working);
void remove_left_recursion(Grammar& grammar, Working& working, Tails tails);
void remove_right_recursion(Grammar& grammar, Working& working, Tails tails);
void left_corner(Grammar& grammar, Working& working);
void left_factor(Grammar& grammar, Working& working);
void right_factor(Grammar& grammar, Working& working);
void cnf(Grammar& grammar, Working& working);
void gnf(Grammar& grammar, Working& working, GreibachMethod method);
void weak_gnf(Grammar& grammar, Working& working, GreibachMethod method);
void ll(Grammar& grammar, Working& working);

/// What substitution needs first: afterwards there is no cycle, and no left recursion behind a nullable symbol.
void uncover_left_recursion(Grammar& grammar, Working& working);

} // namespace pdagen::tool::steps
