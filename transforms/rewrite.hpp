#pragma once

#include "transforms/pass_context.hpp"

#include <set>

namespace pdagen::tool {

/// Collects new alternatives for a rule, within the size limit. Of those that differ only in markers it keeps the
/// first, which a parser would prefer anyway. The rule stays as it is until `finish`.
class Rewrite {
public:
  Rewrite(Grammar& grammar, PassContext& pass, RuleId rule);
  void add(Sequence symbols);
  void finish();

private:
  Grammar& grammar_;
  PassContext& pass_;
  RuleId rule_;
  std::vector<Alternative> alternatives_;
  std::set<Sequence> seen_;
};

/// What may stand in for the symbol at a position; null if it stays.
using Choices = std::function<const std::vector<Alternative>*(std::size_t position)>;

/// A sequence with every combination of choices, those for its last symbol changing fastest.
std::vector<Sequence> combinations(const Sequence& symbols, const Choices& choices, PassContext& pass);

/// Replaces rules by their alternatives within `rule`, wherever `is_wanted` says, and reports each substitution.
void substitute(Grammar& grammar, PassContext& pass, RuleId rule,
                const std::function<bool(const Sequence& symbols, std::size_t position)>& is_wanted);

/// The position of the first terminal or rule; the length if there is none.
std::size_t head_position(std::span<const Symbol> symbols);

} // namespace pdagen::tool
