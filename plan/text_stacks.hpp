#pragma once

#include <pdagen/detail/parse/tables.hpp>

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

namespace pdagen::tool {

/// The stacks of a machine with no guards, each with a number, and where one token takes them. They hold no markers.
/// Under each call of a rule that nests they hold a seam, at which they may be cut: see "Note: the text automaton".
class TextStacks {
public:
  using Index = detail::Index;
  using Stack = Index;
  static constexpr Stack empty = 0;

  struct Step {
    Stack target;
    Index way; ///< As in a StackLink.
  };
  struct Halves {
    Stack top, bottom;
  };

  static constexpr std::size_t any_size = ~std::size_t{0};

  /// A rule that has several callers also gets a seam if it has more than `flat_size` places to be in.
  TextStacks(const detail::Tables& tables, std::size_t flat_size);

  Stack start() { return with_items(0, empty); }
  /// The preferred one first. They last until the next call. The stack must not be able to vanish.
  std::span<const Step> steps(Stack stack, Index token);
  /// At the first seam above which it cannot vanish. With no such seam, the top is empty.
  Halves cut(Stack stack);
  Stack joined(Stack top, Stack bottom);

  bool can_vanish(Stack stack) const { return nodes_[stack].vanishes; }
  /// How often it holds the same return from a recursion. That is 0 if it has no seam.
  Index nesting(Stack stack) const { return nodes_[stack].nesting; }
  const std::vector<Index>& choices() const { return choices_; }
  std::size_t work() const { return work_; }

private:
  struct Node {
    Index symbol;
    Stack below;
    bool vanishes;
    Index nesting;
    Index first_range = detail::none; ///< In `ranges_`, which has the bounds in `steps_` for each token.
    Index walk = 0;                   ///< The last one that came here.
  };
  struct Turn {
    Index production;
    bool is_choice;
  };

  void find_nesting_rules(std::size_t flat_size);
  void find_vanishing_rules();
  Stack push(Index symbol, Stack below);
  Stack with_seam(Stack stack);
  Stack with_items(Index first, Stack below);
  void walk(Stack stack, Index token);
  Index way_of(const std::vector<Turn>& path, bool comes_back);
  bool is_silent_round(const std::vector<Turn>& path) const;

  const detail::Tables& tables_;
  std::vector<bool> nests_, vanishes_; ///< For each token and rule.
  bool counts_children_ = false;
  std::vector<Node> nodes_;
  std::unordered_map<std::uint64_t, Stack> numbers_;
  std::vector<Index> ranges_, choices_;
  std::vector<Step> steps_;
  std::map<std::vector<Index>, Index> ways_;
  Index walks_ = 0;
  std::size_t work_ = 0;
};

} // namespace pdagen::tool
