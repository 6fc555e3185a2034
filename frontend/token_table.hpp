#pragma once

#include "frontend/source.hpp"
#include "frontend/syntax.hpp"

#include <map>

namespace pdagen::tool {

/// The part of `lower` that fills a grammar's terminals and lexer rules, and finds terminals by name or literal.
class TokenTable {
public:
  TokenTable(Grammar& grammar, Errors& errors) : grammar_(grammar), errors_(errors) {}

  void declare(syntax::Token token);
  /// The terminal that a name or literal stands for, if there is one so far.
  std::optional<TerminalId> find(const syntax::Item& item) const;
  /// The terminal of a literal in a rule, which is new if no token was declared with it.
  TerminalId use_literal(const syntax::Item& literal);
  /// Adds the lexer rules of the literals that only rules name.
  void finish();

private:
  using Key = std::pair<std::string, bool>; ///< A literal's text, folded if it ignores case, and whether it does.

  Key key_of(const std::string& text, bool ignore_case) const;
  const std::vector<TerminalId>* terminals_of(const syntax::Item& literal) const;
  TerminalId terminal_for(const syntax::Token& token);
  ModeChange resolve(const syntax::ModeChange& change);

  Grammar& grammar_;
  Errors& errors_;
  std::map<std::string, TerminalId> by_name_;
  std::map<Key, std::vector<TerminalId>> by_literal_;
  std::vector<LexerRule> caseless_literals_;
  std::size_t literal_bytes_ = 0;
};

} // namespace pdagen::tool
