#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// What one alternative adds to one set in one round.
struct Addition {
  RuleId set;
  TerminalSet terminals;
  bool epsilon = false;
  RuleId rule{};
  std::optional<std::size_t> alternative; ///< Of `rule`, from 0. None for the end of input after the start symbol.
  std::optional<Symbol> first_of;         ///< The symbol that can begin with the terminals. None: they follow `rule`.
};

/// Each round uses only what those before it have found, so the order of the rules plays no part. The last round, which
/// adds nothing, is left out.
using Rounds = std::vector<std::vector<Addition>>;

struct SetRounds {
  Rounds first, follow;
};

/// FIRST, with ε, and FOLLOW as they are worked out by hand. Throws LimitReached.
SetRounds work_out_sets(const WrittenGrammar& written);

} // namespace pdagen::tool
