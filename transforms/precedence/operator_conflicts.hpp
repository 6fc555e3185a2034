#pragma once

#include "transforms/precedence/copy_rules.hpp"
#include "transforms/precedence/item_sets.hpp"
#include "transforms/precedence/levels.hpp"

namespace pdagen::tool {

/// A place where one item could end and another could go on, and how the declarations settle that.
struct Conflict {
  const ItemSets::Item &ending, &going_on;
  TerminalSet must_go_on; ///< Bison would shift these.
  TerminalSet must_end;   ///< Bison would reduce before these. `%nonassoc` puts a terminal in both.
  /// Whether it is a choice between operators. Settling any other would take sentences from a grammar whose author
  /// meant only to group expressions.
  bool applies_to_going_on, applies_to_ending;
};

/// Finds the conflicts of a grammar that has markers. It refers to the grammar.
class OperatorConflicts {
public:
  explicit OperatorConflicts(const Grammar& grammar);

  const DottedItems& dotted() const { return dotted_; }
  const FirstSets& first() const { return first_; }
  const Levels& levels() const { return levels_; }
  const ItemSets& item_sets() const { return *item_sets_; }
  const Alternative& alternative_of(std::uint32_t dotted) const;

  /// Those that declarations settle, in a state that is reached.
  std::vector<Conflict> in(ItemSets::State state) const;
  /// Whether declarations can have a say in where this alternative ends.
  bool can_have_level(RuleId rule, const Alternative& alternative) const;

private:
  void find_families();
  IdVector<RuleId, TerminalSet> doubtful_followers() const;
  std::optional<Conflict> settle(const ItemSets::Item& ending, std::uint32_t level, const TerminalSet& followers,
                                 const ItemSets::Item& going_on) const;
  bool continues_operand(const DottedItem& item) const;

  const Grammar& grammar_;
  DottedItems dotted_;
  FirstSets first_;
  IdVector<RuleId, TerminalSet> follow_;
  Levels levels_;
  Cycles cycles_;
  Components left_, right_; ///< Rules that begin with each other, and that end with each other.
  IdVector<RuleId, std::uint32_t> families_;
  std::optional<ItemSets> item_sets_;
};

} // namespace pdagen::tool
