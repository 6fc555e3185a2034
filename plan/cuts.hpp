#pragma once

#include "automata/automaton.hpp"
#include "plan/prediction.hpp"

namespace pdagen::tool {

/// Note: cuts.
///
/// Whether a soft token gives way is one more decision of the parser, and so it is a rule. In a grammar that has soft
/// tokens, every terminal is followed by a cut rule, and one comes before the start rule:
///
///     cut -> ε | [keep] | [give way] cut
///
/// Before any other token it is empty. A soft token that cannot come there gives way at once, and one is kept at once
/// if nothing that it could give way to can come there. Only the rest need a search. Lookahead stops at a soft token,
/// since its length is in doubt. The first of the rules that this adds is the one before the start rule.
void add_cuts(FormGrammar& form, Predictions& predictions, const IdVector<TerminalId, Fallbacks>& fallbacks);

} // namespace pdagen::tool
