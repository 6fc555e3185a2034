#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Note: regular rules.
///
/// In a grammar of characters, a rule is as good as a token if it is regular and nothing inside it has a node, a name
/// or an action. No one can then tell which way a parser took through it, so if there are several, the rule becomes its
/// minimal automaton. Each state is a rule, and a character costs one look-up:
///
///     n : D+ | D+ '.' D+ ;   gives   n -> {begin} n0    n0 -> D n1    n1 -> D n1 | '.' n2 | {end 1}    n2 -> D n3  ...
///
/// The automaton tries the longest phrase first, and a search can still come back for a shorter one. A rule stays as
/// it is if it prefers its ends in another order, where what follows could make that matter.
FormGrammar with_automata_for_regular_rules(const WrittenGrammar& written, FormGrammar form);

} // namespace pdagen::tool
