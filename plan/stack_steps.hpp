#pragma once

#include "grammar/analysis.hpp"
#include "grammar/dotted_items.hpp"
#include "grammar/numbering.hpp"
#include "plan/brackets.hpp"

#include <pdagen/detail/key_table.hpp>

#include <array>
#include <deque>

namespace pdagen::tool {

/// The stacks of dotted items that a form's parser can have above some rule, each as one number, and the steps from
/// one to the next. What lies below that rule is not known, so past its end a stack goes on at each of its uses.
class StackSteps {
public:
  using Stack = std::uint32_t;
  struct Step {
    Stack target;
    bool leaves = false;       ///< It goes past the end of the lowest rule.
    bool doubtful = false;     ///< It passes a guard that a skip can make fail.
    std::uint32_t terminals{}; ///< One of which it reads: see `set` and `members`.
    auto operator<=>(const Step&) const = default;
  };
  struct Steps {
    std::vector<Step> steps;
    std::size_t work = 0; ///< What it took to find them.
  };

  struct Alike {
    TerminalId first;
    TerminalSet terminals;
  };

  /// Steps that take more work than that to find are incomplete, and said to have taken more than any budget.
  StackSteps(const FormGrammar& form, std::size_t most_work);

  Stack at_start_of(RuleId rule, std::uint32_t alternative);
  /// The ways to read one terminal.
  const Steps& by_terminal(Stack stack);
  /// The ways to read all up to and including the closer of the innermost open bracket. Guards are taken to pass.
  const Steps& to_closer(Stack stack);

  /// A stack that can read all that this one can, and more. It keeps at most the lowest item. Of the rest it knows
  /// which terminals that has outside brackets, and how many it has open. So there are few such stacks.
  Stack blurred(Stack stack);

  /// None at the end of an alternative.
  std::optional<Symbol> next_symbol(Stack stack) const;
  const TerminalSet& set(std::uint32_t terminals) const { return sets_[terminals]; }
  const std::vector<TerminalId>& members(std::uint32_t terminals) const { return members_[terminals]; }
  /// Groups the terminals that are in the same of these sets and open the same number of brackets. Those in none count
  /// only with `takes_all`.
  std::vector<Alike> alike_terminals(const std::vector<std::uint32_t>& sets, bool takes_all,
                                     const TerminalSet* only) const;
  const Brackets& brackets() const { return brackets_; }

private:
  /// A blur stands for any rest of a bracket, or of a rule's phrase. The latter are numbered after the items.
  static constexpr std::uint32_t bracket_blur = detail::none - 1;
  std::uint32_t blur_of(RuleId rule) const { return items_.size() + index(rule); }
  bool is_blur(std::uint32_t top) const { return top >= items_.size(); }

  /// The stacks that lie directly on one make a search tree, which goes by the bits of their tops. That keeps a look-up
  /// among nodes that were made together, where a hash table of them all would miss the cache each time.
  struct Node {
    std::uint32_t top; ///< An item, a blur, or at the bottom the rule that ends there.
    Stack below;       ///< `none` at the bottom.
    Stack above = detail::none;
    std::array<Stack, 2> beside{detail::none, detail::none};
    Stack blurred = detail::none;
    std::uint32_t by_terminal = detail::none, to_closer = detail::none; ///< In `steps_`.
  };
  /// A stack on the way to a step. Most are left at once, and so get no number.
  struct Place {
    std::uint32_t top;
    Stack below;
    bool leaves = false, doubtful = false;
    std::uint32_t state = 0; ///< The set of terminals that guards have forbidden, or how many more brackets are open.
  };
  /// How a rule begins. A long list of keywords so costs one step.
  struct Entries {
    std::uint32_t single_terminals; ///< In `sets_`.
    std::vector<std::uint32_t> others;
  };

  Stack node(std::uint32_t top, Stack below);
  Stack push(std::uint32_t item, Stack below);
  bool is_done(std::uint32_t item) const;
  void go_to(Stack stack, const Place& from);
  void go_to(std::uint32_t item, Stack below, const Place& from);
  template <class Visit> std::uint32_t walk(Place start, Visit visit);
  void step_by_terminal(Place at);
  void step_to_closer(Place at);
  void add_blurred_steps(const Place& at);
  void add_step(Stack target, const Place& at, std::uint32_t terminals);
  std::uint32_t number_of(const TerminalSet& terminals);
  std::uint32_t without(std::uint32_t terminals, std::uint32_t forbidden);
  std::vector<Step> merged_steps();

  const FormGrammar& form_;
  std::size_t most_work_;
  DottedItems items_;
  Brackets brackets_;
  RuleSet nullable_;
  IdVector<RuleId, TerminalSet> outermost_;
  IdVector<RuleId, Entries> entries_;
  IdVector<RuleId, std::vector<std::uint32_t>> uses_; ///< The items that follow each rule.

  std::vector<Node> nodes_; ///< The first are the bottoms, one for each rule.
  std::deque<Steps> steps_;
  Numbering<TerminalSet> sets_; ///< The first are the single terminals, and then the empty set.
  std::vector<std::vector<TerminalId>> members_;
  std::uint32_t no_terminals_ = 0;

  // Of the present walk.
  std::vector<Place> pending_;
  std::vector<Step> found_;
  std::size_t work_ = 0;
  detail::Budget unlimited_{Options{}};
  detail::KeyTable seen_{unlimited_};
};

} // namespace pdagen::tool
