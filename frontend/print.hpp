#pragma once

#include "grammar/grammar.hpp"

#include <string_view>
#include <unordered_set>

/// Grammars back to text. Markers and guards are left out.
namespace pdagen::tool {

/// `a S b`, or `aSb`. Symbols of more than one letter always stand apart.
enum class Spacing { apart, joined };

/// Textbook notation that reads back as the same grammar. A terminal has quotes only where it needs them.
std::string print_textbook(const Grammar& grammar);
/// The same with its letters joined, unless that would read back as another grammar.
std::optional<std::string> print_letters(const Grammar& grammar);

struct Renaming {
  std::string from, to;
  Span span;
};

struct PrintedGrammar {
  std::string text;
  /// Actions, types and bindings are printed only while every alternative is still the author's.
  bool dropped_actions = false;
  std::vector<Renaming> renamed; ///< The names that native notation cannot spell.
};

/// Native notation that reads back as the same grammar. EBNF comes back where its rules still have their shape.
PrintedGrammar print_native(Grammar grammar);

/// In the grammar's own notation.
PrintedGrammar print_grammar(const Grammar& grammar);

/// Whether some alternative has an action or some rule a type.
bool has_actions(const Grammar& grammar);

/// One line of JSON, with no line feed: the start rule, nonterminals, terminals and rules.
std::string print_json(const Grammar& grammar);

/// An `align*` environment, which needs amsmath.
std::string print_latex(const Grammar& grammar, Spacing spacing = Spacing::apart);

/// Any text as LaTeX for text mode, in ASCII. A character that plain LaTeX lacks is shown by its number.
std::string escape_latex(std::string_view text);

/// A whole document around a body, with the packages amsmath, amssymb and longtable, and any more `preamble`.
std::string latex_document(std::string_view body, std::string_view preamble = "");

enum class Style {
  textbook, ///< `E' -> + T E' | ε`
  native,   ///< `sum : sum '+' term | %empty ;`, with helper rules by their names.
  latex,    ///< For math mode.
};

/// The style of the grammar's own notation.
Style style_of(const Grammar& grammar);

/// Prints pieces of a grammar for explanations. Making one takes a pass over the rules' names.
class SymbolPrinter {
public:
  SymbolPrinter(const Grammar& grammar, Style style, Spacing spacing = Spacing::apart);

  /// The end of input is `$end`, or a dollar sign in LaTeX.
  std::string symbol(Symbol symbol) const;
  /// The same for a member of a set or tuple, where a terminal must not pass for its punctuation.
  std::string member(Symbol symbol) const;
  /// With spaces between; the empty string's sign if there are none.
  std::string symbols(std::span<const Symbol> symbols) const;
  /// A rule with just this alternative.
  std::string production(RuleId rule, std::span<const Symbol> alternative) const;
  /// A rule with all its alternatives, on one line.
  std::string rule(RuleId rule) const;

private:
  bool can_join(Symbol symbol) const;
  std::string around(RuleId rule, const std::string& body) const;

  const Grammar& grammar_;
  Style style_;
  Spacing spacing_;
  std::unordered_set<std::string> rule_names_;
};

} // namespace pdagen::tool
