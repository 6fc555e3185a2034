#pragma once

#include "frontend/syntax.hpp"
#include "frontend/unicode.hpp"

/// An ANTLR 4 grammar as it is written, without its code.
namespace pdagen::tool::antlr {

using syntax::Name;

/// A piece of a lexer or parser rule. The parser keeps elements from nesting deeper than `limits::nesting` brackets.
struct Element {
  enum class Kind { name, literal, set, any, negation, sequence, choice, optional, star, plus };
  Kind kind = Kind::sequence;
  std::vector<Element> parts;
  Span span;
  std::string text;                    ///< Of a name or a literal.
  CharacterSet characters;             ///< Of a set.
  std::vector<std::string> properties; ///< Of a set, as native notation spells them: `\p{L}`.
  bool lazy = false;
  CharacterSet caseless; ///< Of a set: what `characters` become under `caseInsensitive`.
  std::optional<Name> label;
  bool appends = false; ///< The label has `+=`.

  bool is_name(std::string_view name) const { return kind == Kind::name && text == name; }
  bool is_end() const { return is_name("EOF"); }
  /// Without the brackets around a single element.
  const Element& bare() const {
    const bool wraps = (kind == Kind::sequence || kind == Kind::choice) && parts.size() == 1;
    return wraps ? parts.front().bare() : *this;
  }
  /// Visits every element of a kind, this one included.
  template <class Visit> void for_each(Kind wanted, const Visit& visit) const {
    if (kind == wanted) visit(*this);
    for (const Element& part : parts) part.for_each(wanted, visit);
  }
};

/// `skip` or `pushMode(TAG)`, after `->`.
struct Command {
  Name name, argument;
};

struct Alternative {
  Element body; ///< A sequence.
  std::string label;
  bool groups_right = false;
  std::vector<Command> commands;
  bool is_bare_literal = false; ///< It is a literal, with no more after it than ANTLR allows the alias of a token.
};

inline constexpr std::string_view default_mode = "DEFAULT_MODE";

struct Rule {
  Name name;
  std::vector<Alternative> alternatives;
  bool is_fragment = false;
  std::optional<bool> ignores_case; ///< If the rule says so itself.
  std::string mode;
};

struct File {
  enum class Kind { combined, lexer, parser };
  Kind kind = Kind::combined;
  Name name;
  std::optional<Name> vocabulary; ///< `tokenVocab`.
  bool ignores_case = false;
  std::vector<Name> imports, tokens;
  std::vector<std::string> modes;
  std::vector<Rule> lexer_rules, parser_rules;
};

inline bool is_token_name(std::string_view name) { return is_capital(first_character(name).code); }

} // namespace pdagen::tool::antlr
