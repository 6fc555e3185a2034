#pragma once

#include "analysis/sentence.hpp"

namespace pdagen::tool {

/// `table[length - 1][first]` lists, in their order, the rules that derive so many terminals of a tape from there on.
using CykTable = std::vector<std::vector<std::vector<RuleId>>>;

/// The grammar must be in Chomsky form.
CykTable fill_cyk_table(const Grammar& grammar, const Sentence& tape);

} // namespace pdagen::tool
