#pragma once

#include "grammar/diagnostics.hpp"
#include "grammar/ids.hpp"
#include "grammar/lexicon.hpp"
#include "grammar/terminal_set.hpp"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace pdagen::tool {

struct Terminal {
  std::string name;                   ///< Empty for a literal that no declaration names.
  std::optional<std::string> literal; ///< Its text, if it is a literal.
  Span span;
  bool soft = false;       ///< `%soft`: where it wins, the text may also be cut as if it had not been declared.
  std::string description; ///< `%describe`: what messages call it.
};

/// C++ from the grammar file, without its braces or angle brackets.
struct Code {
  std::string text;
  Span span;
};

/// `name=symbol` or `name+=symbol`.
struct Binding {
  std::size_t position; ///< In the alternative's symbols.
  std::string name;
  bool appends = false;
  Span span;
};

/// In place of an index into `Grammar::precedence`: the alternative has no precedence, not even its last token's.
inline constexpr std::uint32_t no_level = ~std::uint32_t{0};

/// `&X` or `!X`.
struct Condition {
  std::size_t position; ///< It stands before the symbol there.
  bool negated = false;
  TerminalSet terminals;
  std::uint32_t skips = 0; ///< Bits, as `Lexicon::tested_skips` gives them.
};

/// A name in an action's C++ that may be a binding's: `x`, or for a range `@x`, or `@$` with no name.
struct Mention {
  std::string name;
  bool wants_range;
  Span span;
};

/// What an author wrote on an alternative besides its symbols.
struct Annotations {
  Span span;
  std::string label;                       ///< `-> label`.
  std::optional<std::uint32_t> precedence; ///< `%prec`, as an index into `Grammar::precedence`, or `no_level`.
  std::vector<Binding> bindings;
  std::vector<Condition> conditions; ///< In the order written.
  std::optional<Code> action;
  bool at_end = false;           ///< `%end`: only the end of the input may follow the alternative.
  bool groups_right = false;     ///< `%right`, in an ordered rule.
  std::vector<Mention> mentions; ///< Of the action.
};

struct Alternative {
  Sequence symbols;
  std::shared_ptr<const Annotations> annotations; ///< Null where a transform made the alternative.
};

/// Where a rule comes from. A reader turns each EBNF operator into a rule R of a fixed shape, which follows the rule
/// that holds it. Repetition recurses on the left, so that it becomes a loop that needs no stack.
enum class RuleKind {
  written,
  group,    ///< (α | β)    R -> α | β
  optional, ///< (α | β)?   R -> α | β | ε
  star,     ///< (α | β)*   R -> R α | R β | ε
  plus,     ///< X+         R -> R X | X, where X is one symbol: a group if need be
  counted,  ///< G{2,4}     R -> G G T, with T -> G U | ε and U -> G | ε counted too, or T a star; the group G is last
  characters, ///< A class or a string, which follows all other rules: see "Note: grammars of characters".
  derived,    ///< Made by a transform.
  cut,        ///< Settles whether a soft token gives way: see "Note: cuts".
};

/// `{min,max}`, or `{min,}`.
struct Bounds {
  std::uint32_t min = 0;
  std::optional<std::uint32_t> max;
};

enum class NodeShape {
  always,
  never,         ///< `_rule`, and every EBNF operator.
  unless_single, ///< `?rule`.
};

struct Rule {
  std::string name; ///< Unique in the grammar. It keeps a leading `_` but not a leading `?`.
  std::vector<Alternative> alternatives;
  RuleKind kind = RuleKind::written;
  NodeShape shape = NodeShape::always;
  std::optional<Code> type;
  Span span;
  bool ordered = false;    ///< `%ordered`: earlier alternatives are tried first, and their operators bind tighter.
  Bounds bounds;           ///< Of a counted rule.
  std::string description; ///< `%describe`.
  bool is_start = false;   ///< One of several that `%start` lists. Only the written grammar heeds it.
  std::shared_ptr<const Annotations> on_error; ///< `%error`, with its action.
};

enum class Associativity { left, right, nonassoc, undeclared };

struct PrecedenceLevel {
  struct Member {
    std::optional<TerminalId> terminal; ///< None for a name that only `%prec` uses.
    std::string name;
    Span span;
  };
  Associativity associativity;
  std::vector<Member> members;
};

/// Note: markers.
///
/// A form ends each of the author's alternatives with a marker, which means "this alternative is complete". Transforms
/// move markers like any other symbol, so a parser meets them in the post-order of the author's tree:
///
///     E -> E - T {1} | T {2}      becomes      E -> T {2} E'      E' -> - T {1} E' | ε
///
/// Nothing may stand in front of left recursion. So where the first symbols of an alternative are empty and hide it,
/// they leave the alternative, and the marker makes their subtrees instead. The marker that makes a whole empty phrase
/// is the extreme case, with all of its symbols in `empty_prefix`.
struct Marker {
  /// The last two lie around an automaton that reads the alternative's symbols as one: see "Note: regular rules".
  enum class Kind { ends_symbols, begins_text, ends_text };
  RuleId rule;               ///< In the author's grammar.
  std::uint32_t alternative; ///< From 0.
  std::vector<MarkerId> empty_prefix;
  Kind kind = Kind::ends_symbols;
  auto operator<=>(const Marker&) const = default;
};

/// Fails before certain terminals. It is how a form says what precedence or a condition forbids.
struct Guard {
  enum class Kind { tokens, wants_skip, bars_skip, keep, give_way }; ///< The last two are steps of a cut rule.
  TerminalSet forbidden;
  Kind kind = Kind::tokens;
  TerminalSet doubtful; ///< Forbidden too if one of `skips` lies before them and is barred, or none and is wanted.
  std::uint32_t skips = 0;

  bool doubt_stops(TerminalId next, std::uint32_t skipped) const {
    return doubtful.contains(next) && ((skipped & skips) != 0) == (kind == Kind::bars_skip);
  }
  auto operator<=>(const Guard&) const = default;
};

/// Which rules new names must follow, and how the grammar prints.
enum class Notation { textbook, native };

struct CppSettings {
  std::vector<Code> header, source;
  std::optional<Code> name_space, context;
};

/// Rules over terminals, at any stage between the two below. Passes and analyses that suit every stage take this.
struct Grammar {
  Notation notation = Notation::textbook;
  IdVector<TerminalId, Terminal> terminals;
  IdVector<RuleId, Rule> rules; ///< In the author's order.
  RuleId start{};
  Lexicon lexicon;
  std::vector<PrecedenceLevel> precedence; ///< Loosest first.
  CppSettings cpp;
  IdVector<MarkerId, Marker> markers;
  IdVector<GuardId, Guard> guards;
  std::vector<Guard> conditions; ///< For the terminals past the end of input: see "Note: conditions".
  /// In a form: whether an alternative that can read the next terminal is tried before those that cannot, wherever it
  /// is listed. If not, and in an ordered rule, alternatives are tried in their order.
  bool prefers_going_on = false;

  /// One past the last terminal. It occurs in sets but never in an alternative.
  TerminalId end_of_input() const { return TerminalId{terminals.size()}; }
  bool is_condition(Symbol symbol) const {
    return !conditions.empty() && symbol.is_terminal() && symbol.terminal() > end_of_input();
  }
  const Guard& condition(Symbol symbol) const { return conditions[index(symbol.terminal()) - terminals.size() - 1]; }
};

/// As a reader gave it: the author's rules, with no markers and no guards.
struct WrittenGrammar : Grammar {};

/// What a parser runs: it has the author's language, terminals and markers, no left recursion and no useless rule.
struct FormGrammar : Grammar {
  /// If it has several start rules: one for each of `start_rules`. `start` then joins them, and is never run.
  std::vector<RuleId> starts;
};

/// The rules that a parser can start from, the default first.
std::vector<RuleId> start_rules(const Grammar& written);

/// A hidden start rule has one where it is the root.
bool can_have_node(const Grammar& written, RuleId rule);

/// A literal that no declaration names is called `'a'`.
std::string name_of(const Terminal& terminal);

/// The name in messages and JSON: a rule's or token's own, `'a'` for a literal, `$end`; `{3}` for a marker.
std::string name_of(const Grammar& grammar, Symbol symbol);

/// The names of the terminals and rules in a sequence, with spaces between; `ε` if there are none.
std::string names_of(const Grammar& grammar, std::span<const Symbol> symbols);

/// One plus the number of terminals and rules in an alternative.
std::size_t size_of(std::span<const Symbol> alternative);

/// The sum of that over all alternatives.
std::size_t size_of(const Grammar& grammar);

/// Keeps only the rules in `order`, in that order, and drops the alternatives that use any other. It must hold the
/// start rule.
void select_rules(Grammar& grammar, const std::vector<RuleId>& order);

} // namespace pdagen::tool
