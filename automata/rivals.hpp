#pragma once

#include "automata/automaton.hpp"

#include <span>

namespace pdagen::tool {

/// Tells which tokens lose to which, by a lexer in which all are soft. As only openers compete, it has no closers.
class Rivals {
public:
  struct Match {
    TerminalId token;
    std::size_t size;
  };

  /// Throws LimitReached.
  explicit Rivals(TokenList tokens);

  /// The winner at the start of the text, and then each token that would win if those before it gave way. It leaves out
  /// those that would end inside a word, which no one means.
  std::vector<Match> at(detail::Index mode, std::string_view text) const;

  /// The declaration that makes these tokens soft, such as `%soft '>>' REGEX;`.
  std::string soft_declaration(std::span<const TerminalId> tokens) const;

  const TokenAutomaton& automaton() const { return automaton_; }

private:
  TokenList tokens_;
  TokenAutomaton automaton_;
};

/// Whether the offset lies between two letters, digits or underscores. All that is not ASCII counts as a letter.
bool is_inside_word(std::string_view text, std::size_t offset);

} // namespace pdagen::tool
