#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Note: grammars of characters.
///
/// Their classes and strings overlap, as tokens cannot. So the characters are sorted into the fewest sets that none of
/// them tells apart, and those sets are the terminals. A class or string that is more than one terminal becomes a rule
/// with no node, which all its uses share and which has its spelling for a name:
///
///     s : /[a-f]/ 'ab' ;      gives      /[a-f]/ -> 'a' | 'b' | /[c-f]/      'ab' -> 'a' 'b'
///
/// It takes a grammar in which each class and string is a terminal with one lexer rule. Throws Fault, or LimitReached.
void split_into_characters(Grammar& grammar);

/// Before that, takes the alternatives from the rules that the start cannot reach, so that their classes part no
/// characters. Standards have many such rules.
void empty_unreachable_rules(Grammar& grammar);

} // namespace pdagen::tool
