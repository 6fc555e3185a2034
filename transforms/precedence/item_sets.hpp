#pragma once

#include "grammar/dotted_items.hpp"
#include "grammar/first_follow.hpp"
#include "grammar/numbering.hpp"

namespace pdagen::tool {

/// Note: item sets.
///
/// These are the states of an LR(1) parser, and so say which readings of a text exist side by side at each point of it.
/// They serve only to place guards; no parser runs them. Two things set them apart from the textbook's.
///
/// An item's lookahead holds only the terminals that are asked for, which keeps their number near that of LR(0).
///
/// And each state is seen from one family of rules: those that nest in each other at their left or right ends, as the
/// rules of an expression do. The items of other families that began further back are rivals. They take no part in the
/// phrase at hand, so they must not restrict it, and they ride along only to tell where Bison would let them.
class ItemSets {
public:
  using State = std::uint32_t;
  struct Item {
    std::uint32_t dotted, lookahead;
    bool rival;
    auto operator<=>(const Item&) const = default;
  };
  static constexpr State start = 0;

  /// `wanted` has, for each rule, the terminals for which `can_follow` must be exact. Items of an alternative that is
  /// `left_out` are in no state. Throws LimitReached.
  ItemSets(const Grammar& grammar, const DottedItems& dotted, const FirstSets& first,
           const IdVector<RuleId, std::uint32_t>& families, IdVector<RuleId, TerminalSet> wanted,
           const std::vector<bool>& left_out);

  std::uint32_t size() const { return states_.size(); }
  /// The items that have read something, in order.
  const std::vector<Item>& kernel(State state) const { return states_[state]; }
  /// Whether reading a symbol leads to this state. Others are only views of a family.
  bool is_reached(State state) const { return state < reached_.size() && reached_[state]; }
  /// The state after an item's next symbol, unless the item is no part of this one.
  std::optional<State> after(State state, std::uint32_t dotted) const;
  /// The state that goes on from a reached one for the family of this rule.
  State seen_from(State reached, RuleId rule) const { return views_.at({reached, families_[rule]}); }

  /// Takes those terminals out of a set that cannot follow the item's phrase, as far as they were wanted.
  void keep_followers(const Item& item, TerminalSet& terminals) const;

private:
  struct Prediction {
    TerminalSet lookahead;
    bool rival = true;
  };
  void want_from_parents();
  std::map<RuleId, Prediction> predictions_of(const std::vector<Item>& kernel) const;
  void expand(State state);
  void add_views(State reached);

  const Grammar& grammar_;
  const DottedItems& dotted_;
  const FirstSets& first_;
  const IdVector<RuleId, std::uint32_t>& families_;
  IdVector<RuleId, TerminalSet> wanted_;
  IdVector<RuleId, std::vector<std::uint32_t>> entries_;

  Numbering<std::vector<Item>> states_;
  Numbering<TerminalSet> lookaheads_;
  std::vector<bool> reached_;
  std::map<State, std::map<Symbol, State>> moves_;
  std::map<std::pair<State, std::uint32_t>, State> views_;
  std::vector<State> unexpanded_;
  std::size_t work_ = 0;
};

} // namespace pdagen::tool
