#pragma once

#include "codegen/print/byte_set_names.hpp"
#include "codegen/print/cpp_text.hpp"
#include "codegen/print/print_lexer.hpp"

#include <set>

namespace pdagen::tool {

/// The statement that returns a match of an action with keywords, between the two positions.
std::string return_word(const LexerParts& parts, detail::Index number, std::string_view begin, std::string_view end);

/// Writes the statements of one function of a direct-coded lexer, with a label for each state. In them `p` is the next
/// byte, `begin` the token's first and `end` that of the input. A state steps over the byte that led to it.
class StatePrinter {
public:
  enum class Returns {
    cursor,   ///< The function scans any token, and goes on at the label `next_token` after skipped text.
    position, ///< It finishes one known token, and returns null if that is malformed.
  };

  StatePrinter(CodeWriter& out, ByteSetNames& sets, const LexerParts& parts, Returns returns)
      : out_(out), sets_(sets), parts_(parts), automaton_(parts.automaton), plan_(parts.layout.plan),
        returns_(returns) {}

  /// Branches on a token's first byte, which is there.
  void print_start(const Dispatch& dispatch, detail::Index start);
  void print_states(const std::vector<detail::Index>& states);
  /// Whether anything printed so far jumps to `next_token`.
  bool skips() const { return skips_; }

private:
  void print_state(detail::Index number, const DirectState& state);
  void print_branches(const Dispatch& dispatch, detail::Index from);
  void print_tests(const std::vector<DirectBranch>& branches, detail::Index from, std::string_view guard);
  void print_switch(const std::vector<DirectBranch>& branches, detail::Index from);
  void print_if(const std::string& condition, const std::vector<std::string>& statements);
  void print_lines(const std::vector<std::string>& statements);

  // Each of these gives statements that do not run on to the next line.
  std::vector<std::string> take(const DirectBranch& branch, detail::Index from, int length = 1);
  std::vector<std::string> stop(const DirectStop& stop, detail::Index state, int ahead);
  std::vector<std::string> hand_over(detail::Index state, int ahead);

  CodeWriter& out_;
  ByteSetNames& sets_;
  const LexerParts& parts_;
  const TokenAutomaton& automaton_;
  const DirectPlan& plan_;
  const Returns returns_;
  std::set<detail::Index> word_actions_;
  bool skips_ = false, hands_over_ = false;
};

} // namespace pdagen::tool
