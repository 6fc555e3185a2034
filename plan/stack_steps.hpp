#pragma once

#include "grammar/analysis.hpp"
#include "grammar/dotted_items.hpp"
#include "grammar/numbering.hpp"
#include "plan/brackets.hpp"

#include <pdagen/detail/key_table.hpp>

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
    std::uint32_t terminals{}; ///< One of which it reads: see `members`.
    auto operator<=>(const Step&) const = default;
  };
  struct Steps {
    std::vector<Step> steps;
    std::size_t work = 0; ///< What it took to find them.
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
  const std::vector<TerminalId>& members(std::uint32_t terminals) const { return members_[terminals]; }
  const Brackets& brackets() const { return brackets_; }

private:
  /// A blur stands for any rest of a bracket, or of a rule's phrase. The latter are numbered after the items.
  static constexpr std::uint32_t bracket_blur = detail::none - 1;
  std::uint32_t blur_of(RuleId rule) const { return items_.size() + index(rule); }
  bool is_blur(std::uint32_t top) const { return top >= items_.size(); }

  struct Node {
    std::uint32_t top; ///< An item, a blur, or at the bottom the rule that ends there.
    Stack below;       ///< `none` at the bottom.
    const Steps *by_terminal = nullptr, *to_closer = nullptr;
    Stack blurred = detail::none;
  };
  /// How a rule begins. A long list of keywords so costs one step.
  struct Entries {
    TerminalSet single_terminals;
    std::vector<std::uint32_t> others;
  };

  Stack node(std::uint32_t top, Stack below);
  Stack push(std::uint32_t item, Stack below);
  bool is_done(std::uint32_t item) const;
  template <class Visit> void for_each_use(Stack bottom, Visit visit);
  void add_blurred_steps(const Step& at, const TerminalSet& forbidden, std::map<Step, TerminalSet>& found);
  const Steps* keep(const std::map<Step, TerminalSet>& found, std::size_t work);

  const FormGrammar& form_;
  std::size_t most_work_;
  DottedItems items_;
  Brackets brackets_;
  RuleSet nullable_;
  IdVector<RuleId, TerminalSet> outermost_;
  IdVector<RuleId, Entries> entries_;
  IdVector<RuleId, std::vector<std::uint32_t>> uses_; ///< The items that follow each rule.

  std::vector<Node> nodes_;
  std::deque<Steps> steps_;
  Numbering<TerminalSet> sets_, forbidden_sets_;
  std::vector<std::vector<TerminalId>> members_;
  detail::Budget unlimited_{Options{}};
  detail::KeyTable numbers_{unlimited_}, seen_{unlimited_};
};

} // namespace pdagen::tool
