#pragma once

#include "plan/table_data.hpp"

namespace pdagen::tool {

/// See "Note: the text automaton". It has no states unless the grammar is one of characters, has no guards, and needs
/// no more than a budget allows.
TextTablesData build_text_automaton(const Lexicon& lexicon, const detail::Tables& tables);

/// Whether there is one, and it never gives up.
bool reads_every_text(const TextTablesData& automaton);

} // namespace pdagen::tool
