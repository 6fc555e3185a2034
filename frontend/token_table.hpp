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
  /// Declares the two tokens that have no text. It comes after all other declarations.
  void declare_indentation(const syntax::Indentation& written);
  /// The place of the first skip with this name, if there is one.
  std::optional<Span> find_skip(const std::string& name) const;
  /// The terminal that a name or literal stands for, if there is one so far.
  std::optional<TerminalId> find(const syntax::Item& item) const;
  /// The terminal of a literal in a rule, which is new if no token was declared with it.
  TerminalId use_literal(const syntax::Item& literal);
  /// Resolves the tokens that `%soft` and `%indent` name, and adds the lexer rules of literals that nothing declares.
  void finish(const syntax::File& file);

private:
  using Key = std::pair<std::string, bool>; ///< A literal's text, folded if it ignores case, and whether it does.

  Key key_of(const std::string& text, bool ignore_case) const;
  const std::vector<TerminalId>* terminals_of(const syntax::Item& literal) const;
  TerminalId use_class(const syntax::Item& item);
  TerminalId terminal_for(const syntax::Token& token);
  ModeChange resolve(const syntax::ModeChange& change);
  std::uint32_t number_of_skip(const syntax::Name& name);
  /// The token that a directive names, which must have a pattern. If there is none, that is an error.
  std::optional<TerminalId> lexed_token(const syntax::Item& item, std::string_view directive);
  void resolve_indentation(const syntax::Indentation& written, Indentation& indentation);

  Grammar& grammar_;
  Errors& errors_;
  std::map<std::string, TerminalId> by_name_;
  std::map<std::string, Span> skips_;
  TerminalSet lexed_;
  std::map<Key, std::vector<TerminalId>> by_literal_;
  std::vector<LexerRule> caseless_literals_;
  std::size_t literal_bytes_ = 0;
};

} // namespace pdagen::tool
