#pragma once

#include "automata/automaton.hpp"

#include <map>
#include <string>

namespace pdagen::tool {

/// For each terminal that some text gives, and for `detail::skipped`, a few such texts from each mode, plainest first.
/// A token that never wins outright gets those on which soft tokens can give way to it.
using TokenTexts = std::map<detail::Index, std::vector<std::string>>;

TokenTexts find_token_texts(const TokenAutomaton& automaton);

/// The terminal, or `detail::skipped`, whose pattern wins on just this text. A closer is not part of it.
std::optional<detail::Index> winner_on(const TokenAutomaton& automaton, detail::Index mode, std::string_view text);

} // namespace pdagen::tool
