#pragma once

#include "plan/plan.hpp"

namespace pdagen::tool {

/// How one rule of a form becomes descent code.
struct RuleLayout {
  /// `x (',' x)*` with an inline `x`, which is written as one loop so that `x` is compiled once.
  struct List {
    std::size_t item, loop; ///< Positions in the way, with only markers between. A round is a token, `x` and markers.
  };
  struct Way {
    std::uint32_t alternative;
    TerminalSet terminals; ///< Those that lead straight here.
    bool by_look_ahead = false;
    bool repeats = false; ///< It ends with its own rule, which becomes a jump back.
    std::vector<List> lists;
  };
  std::vector<Way> ways;               ///< The alternatives that some input can take.
  std::optional<std::size_t> fallback; ///< The way that can vanish and takes all terminals that no other does.
  TerminalSet looks_ahead;             ///< The terminals that do not settle the decision alone.
  bool loops = false;
  bool anchored = false; ///< See "Note: wrong guesses".

  enum class Statement {
    none,                ///< There is one way.
    one_of,              ///< Each way is one terminal and nothing else.
    if_or_while,         ///< One way has few terminals, and the other is the fallback.
    switch_on_token,     ///< The tables are asked only after a test of the token.
    switch_on_look_ahead ///< So many terminals look ahead that the tables are asked at once.
  };
  Statement statement = Statement::switch_on_token;

  bool is_function = true; ///< If not, its code stands at its one use.
  bool is_inline = false;  ///< A function that is small and not recursive by itself.
  /// It is inline and has no loop. So its copy at the start runs once a parse, and need not have the lexer inlined.
  bool is_cold_as_start = false;
  bool checks_depth = false; ///< Each cycle of calls has a function that does.
};

struct DescentLayout {
  FormGrammar form; ///< With the rules that `share_loops` has added, which the tables do not know.
  IdVector<RuleId, RuleLayout> rules;
  bool compact = false;      ///< Whether the grammar is too large to have the lexer inlined at every token.
  bool inlines_nodes = true; ///< Whether it is small enough to have the tree builder inlined at every marker.
};

DescentLayout lay_out_descent(const Plan& plan);

} // namespace pdagen::tool
