#pragma once

#include "grammar/grammar.hpp"

/// A grammar as it is written: names are not resolved, and EBNF is not yet rules. A reader of a notation with tokens
/// builds this and hands it to `lower`.
namespace pdagen::tool::syntax {

struct Name {
  std::string text;
  Span span;
};

struct Alternative;

/// A reader must keep items from nesting deeper than `limits::nesting`.
struct Item {
  /// The last two never come to `lower`. Prose has an error for its text, and `A - B` two alternatives.
  enum class Kind { name, literal, group, optional, star, plus, counted, prose, exclusion };
  Kind kind = Kind::name;
  std::string text;                      ///< Of a name; or of a literal, with no quotes or escapes.
  bool ignore_case = false;              ///< Of a literal.
  std::vector<Alternative> alternatives; ///< Of the other kinds. `x*` has one, whose only item is `x`.
  std::optional<Name> binding;
  bool appends = false; ///< The binding is `+=`.
  Span span;
  Bounds bounds;                          ///< Of a count.
  std::vector<CharacterRange> characters; ///< If it has any, the literal is a class, and its text is its spelling.
};

struct Condition {
  std::size_t position; ///< It stands before the item there.
  bool negated;
  std::vector<Item> members; ///< Names and literals.
};

struct Alternative {
  std::vector<Item> items;
  std::string label;
  std::vector<Item> precedence; ///< The name or literal after `%prec`, if there is one.
  std::optional<Code> action;
  Span span;
  bool at_end = false, groups_right = false;
  bool has_no_level = false; ///< `%prec %none`.
  std::vector<Condition> conditions;
  std::vector<Mention> mentions;
  bool is_error = false; ///< `%error`.
};

struct Rule {
  Name name;
  NodeShape shape = NodeShape::always;
  std::optional<Code> type;
  std::vector<Alternative> alternatives;
  bool ordered = false;
};

struct ModeChange {
  tool::ModeChange::Kind kind;
  Name mode; ///< Empty for `pop`.
};

/// Several declarations may have the same name. They then give the same terminal.
struct Token {
  Name name;                     ///< Its text is empty if the token is skipped.
  std::optional<LexerRule> rule; ///< None for a token of the user's lexer. `lower` sets its terminal and mode changes.
  std::optional<Item> literal;   ///< The literal by which rules may name it too.
  std::vector<ModeChange> mode_changes;
  std::optional<Name> skip_name;
  std::vector<std::uint32_t> further_modes; ///< It belongs to these as well as to the mode of its rule.
};

struct Indentation {
  Item newline;
  Name indent, dedent;
  std::vector<Item> brackets; ///< An opener, its closer, and so on.
};

struct PrecedenceLevel {
  Associativity associativity;
  std::vector<Item> members; ///< Names and literals.
};

struct File {
  std::vector<Token> tokens; ///< In order of priority.
  std::vector<Item> soft;    ///< Names and literals.
  std::optional<Indentation> indentation;
  std::vector<std::pair<Item, Item>> descriptions; ///< A name or literal, and a literal.
  std::vector<Rule> rules;
  std::vector<PrecedenceLevel> precedence; ///< Loosest first.
  std::optional<Name> start;
  std::vector<Name> further_starts;
  bool ordered = false; ///< Every rule is.
  Lexicon lexicon;      ///< All but its rules, which come from `tokens` and from the literals that only rules name.
  CppSettings cpp;
  Span end; ///< Where to say that there are no rules.
};

} // namespace pdagen::tool::syntax
