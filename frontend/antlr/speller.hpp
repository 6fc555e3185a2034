#pragma once

#include "frontend/antlr/lexer_rules.hpp"

#include <set>
#include <tuple>

namespace pdagen::tool::antlr {

/// Writes lexer rules as native patterns. The native reader then reads those, so that what `import` prints cannot mean
/// anything else than what the other commands run. Its functions throw Fault, or LimitReached.
class Speller {
public:
  explicit Speller(const LexerRules& rules) : rules_(rules) {}

  struct Token {
    std::optional<std::string> spelling; ///< Of all its matches but the empty one. None if there are no others.
    bool matches_empty;
  };
  /// `element` is the body of the rule, or a part of it.
  Token token(const Element& element, std::size_t rule);

  /// The `%pattern`s that the spellings so far use.
  const std::vector<NamedPattern>& pieces() const { return pieces_; }
  /// The rules whose recursion was cut off at its bound.
  const std::set<std::size_t>& bounded() const { return bounded_; }

private:
  struct Text {
    enum class Binding { choice, sequence, atom };
    std::string text;
    Binding binding = Binding::sequence;
    bool can_be_empty = false;
    bool minds_case = false; ///< It holds a piece or a set that an `i` around it must not reach.

    std::string as(Binding wanted) const { return binding < wanted ? "(" + text + ")" : text; }
  };
  /// None where nothing matches.
  using Spelt = std::optional<Text>;

  struct Context {
    std::size_t rule;
    std::size_t levels; ///< How often the rule may still recurse.
    bool nonempty;      ///< Whether to leave out the empty match.
    bool spells_cases;  ///< Whether to write `[aA]`, as no `i` will follow.
  };

  Spelt whole(const Element& element, Context context);
  Spelt spell(const Element& element, Context context);
  Spelt reference(const Element& name, Context context);
  Spelt piece(Context context);
  Spelt sequence(const std::vector<Element>& parts, Context context);
  Spelt repetition(const Element& element, Context context);
  Spelt set(const Element& element, bool negated, Context context) const;
  static Text literal(std::string_view text, bool spells_cases);
  static Text then(Text first, const Text& second);
  static Spelt either(Spelt first, const Spelt& second);

  const LexerRules& rules_;
  std::map<std::tuple<std::size_t, std::size_t, bool>, Spelt> known_; ///< Pieces by rule, levels and `nonempty`.
  std::vector<NamedPattern> pieces_;
  std::set<std::string> names_;
  std::set<std::size_t> bounded_;
  std::size_t depth_ = 0, work_ = 0;
};

} // namespace pdagen::tool::antlr
