#pragma once

#include "codegen/layout/direct_plan.hpp"

namespace pdagen::tool {

/// How code chooses among branches: by these members, in this order.
struct Dispatch {
  std::vector<DirectBranch> tests;       ///< An `if` for each.
  std::vector<DirectBranch> cases;       ///< One `switch`.
  std::vector<DirectBranch> wide_tests;  ///< Of bytes beyond ASCII, the likeliest first.
  std::optional<DirectBranch> otherwise; ///< Needs no test, where some branch is known to fit.
};

/// A function that is made of states.
struct StateFunction {
  std::vector<Dispatch> starts;      ///< On the first byte, for each mode.
  std::vector<detail::Index> states; ///< In the order of their code.
  bool is_inline = false;
};

/// How the plan of a direct-coded lexer becomes functions.
struct LexerLayout {
  DirectPlan plan;
  std::map<detail::Index, Dispatch> dispatches;   ///< For each state.
  std::optional<StateFunction> scan;              ///< Reads any token, unless first bytes name them all.
  std::map<detail::Index, StateFunction> readers; ///< For each token that is left unread.
  bool inlines_advance = false;
  bool calls_for_loops = false;     ///< Though `advance` is inline, runs of blanks and the readers are not.
  bool expects_indentation = false; ///< A run of blanks is likely one byte, repeated.
};

/// `fused` is for a descent parser: tokens that their first byte names are left unread until `finish`.
/// `form_size` is the size of the form that such a parser is made from.
LexerLayout lay_out_lexer(const TokenAutomaton& automaton, bool fused, std::size_t form_size);

} // namespace pdagen::tool
