#ifndef PDAGEN_OBSERVER_HPP
#define PDAGEN_OBSERVER_HPP

#include "detail/parse/tables.hpp"

#include <vector>

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

/// What the pushdown automaton works on: a form of the grammar, and a tape. Symbols are named as in errors, so a
/// literal is its text in single quotes. The names last as long as the parser.
class ObservedRun {
public:
  struct Production {
    std::string_view rule;
    std::size_t alternative; ///< From 1.
    std::vector<std::string_view> symbols;
  };
  struct Token {
    std::string_view name, text;
    std::size_t offset;
  };

  ObservedRun(const detail::Tables& tables, std::string_view text, detail::Slice<detail::Record> tape)
      : tables_(tables), text_(text), tape_(tape) {}

  std::string_view start() const { return tables_.name_of(tables_.start_rule()); }
  std::vector<std::string_view> terminals() const {
    return {tables_.vocabulary.tokens.begin(), tables_.vocabulary.tokens.begin() + tables_.end_token()};
  }
  /// Rule by rule, and each rule's alternatives in order.
  std::vector<Production> productions() const {
    std::vector<Production> all(tables_.has_cuts()
                                    ? tables_.rows[tables_.first_cut - tables_.first_rule].first_production
                                    : tables_.productions.size);
    for (detail::Index i = 0, rule = 0; i < all.size(); ++i) {
      while (rule + 1 < tables_.rows.size && tables_.rows[rule + 1].first_production <= i) ++rule;
      all[i] = {tables_.rule_names[rule], i - tables_.rows[rule].first_production + 1, {}};
      for (detail::Index item = tables_.productions[i]; tables_.code[item] != tables_.stop; ++item)
        if (tables_.is_grammatical(tables_.code[item])) all[i].symbols.push_back(tables_.name_of(tables_.code[item]));
    }
    return all;
  }

  /// What messages call the symbol of that name. For a named literal, that is its text in single quotes.
  std::string_view description(std::string_view name) const {
    for (detail::Index token = 0; token < tables_.end_token(); ++token)
      if (tables_.vocabulary.tokens[token] == name) return tables_.descriptions[token];
    return name;
  }

  /// Text that is no token ends the tape, as one token named `$error`.
  std::size_t tape_size() const { return tape_.size; }
  /// `position` must be less than `tape_size()`.
  Token token(std::size_t position) const {
    const detail::Record& found = tape_[position];
    return {tables_.name_of(found.kind), text_.substr(found.begin(), found.end - found.begin()), found.begin()};
  }

private:
  const detail::Tables& tables_;
  std::string_view text_;
  detail::Slice<detail::Record> tape_;
};

/// One step of the pushdown automaton, with its state before the action.
struct Step {
  enum class Action { expand, match, backtrack, accept, reject };
  enum class DeadEnd {
    none,
    wrong_token,    ///< The terminal on top of the stack is not the next token.
    no_alternative, ///< The next token rules out every alternative of the rule on top.
    input_left,     ///< The stack is empty and the tape is not.
    precedence,     ///< A precedence declaration or a condition forbids the next token here.
    tried_before,   ///< The automaton remembers that nothing new comes of this state.
  };

  std::size_t number = 0; ///< From 1.
  Action action = Action::expand;
  std::size_t position = 0;         ///< How many tokens have been matched.
  std::size_t production = 0;       ///< For `expand`, an index into `ObservedRun::productions()`.
  std::size_t to = 0;               ///< For `backtrack`, the `expand` step whose choice is taken up again.
  DeadEnd dead_end = DeadEnd::none; ///< For `backtrack` and `reject`.
  bool remembered = false;          ///< It is part of a phrase that is recalled, not searched for again.
};

/// The automaton's stack. It is valid only during the call that it is passed to.
class StackView {
public:
  /// At most `most` symbols, the top first. It takes time only for those that it returns.
  virtual std::vector<std::string_view> symbols(std::size_t most = ~std::size_t{0}) const = 0;

protected:
  ~StackView() = default;
};

/// Watches a parse: see `Options::observer`. An exception from it ends the parse and passes through.
class Observer {
public:
  virtual ~Observer() = default;
  /// Comes before the first step. `run` is valid until `end` returns.
  virtual void begin(const ObservedRun& /*run*/) {}
  virtual void step(const Step& step, const StackView& stack) = 0;
  /// Comes after the last step, which is `accept` or `reject` unless a limit was reached.
  virtual void end() {}
};

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
