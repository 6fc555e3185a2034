#pragma once

#include "frontend/omissions.hpp"
#include "frontend/source.hpp"
#include "frontend/syntax.hpp"

namespace pdagen::tool::bison {

/// One symbol of a `%token` line.
struct TokenDeclaration {
  syntax::Item symbol;
  std::optional<syntax::Item> alias;
};

/// What a Bison file says of its language. A literal item is a string if its span begins with `"`.
struct File {
  std::vector<TokenDeclaration> tokens;
  std::vector<syntax::Item> ends;         ///< The tokens that have the number 0.
  std::vector<syntax::Item> nonterminals; ///< `%nterm`.
  std::vector<syntax::PrecedenceLevel> precedence;
  bool has_default_precedence = true; ///< Not `%no-default-prec`.
  std::vector<syntax::Rule> rules;    ///< A name may have several.
  std::optional<syntax::Name> start;
  Span end;
};

/// Throws Fault, or LimitReached.
File parse(const Source& source, Omissions& omissions);

} // namespace pdagen::tool::bison
