#pragma once

#include "automata/automaton.hpp"

#include <map>
#include <optional>
#include <set>

namespace pdagen::tool {

using ModeSet = std::set<detail::Index>;

/// How tokens and skipped text lead from one lexer mode to another. It does not follow the whole stack: a `pop` may
/// lead to any mode that can lie below. So it may give too many modes, but never too few.
class ModeFlow {
public:
  ModeFlow(const Grammar& grammar, const TokenAutomaton& automaton);

  bool is_entered(detail::Index mode) const { return entered_.contains(mode); }
  /// The modes that are entered, and in which the terminal wins on some text.
  ModeSet modes_of(TerminalId terminal) const;
  /// The modes in which a token can be read if the one before leaves the lexer in `mode`.
  const ModeSet& past_skips(detail::Index mode) const { return past_skips_[mode]; }
  /// The modes in which the terminal can then leave it, or nothing if it cannot match.
  std::optional<ModeSet> past_token(detail::Index mode, TerminalId terminal) const;

private:
  ModeSet follow(const LexerRule& rule);

  ModeSet entered_ = {0};
  std::vector<ModeSet> below_, past_skips_;
  std::size_t pairs_below_ = 0;
  /// For each terminal: the modes in which it can match, each with those that it leads to.
  IdVector<TerminalId, std::map<detail::Index, ModeSet>> steps_;
  TerminalSet lexed_;
  std::optional<TerminalId> newline_; ///< That of `%indent`, which may be dropped, and is supplied in any mode.
};

/// A terminal in one of the grammar's alternatives that the parser reaches only in modes that lack it.
struct MisplacedToken {
  TerminalId terminal;
  RuleId rule;
  std::size_t alternative;
  ModeSet modes;
};

/// The first such place of each terminal that has some mode. A choice of single tokens may serve several modes, as a
/// wildcard does, so it counts only for a terminal that can match nowhere else.
std::vector<MisplacedToken> find_misplaced_tokens(const Grammar& grammar, const ModeFlow& flow);

} // namespace pdagen::tool
