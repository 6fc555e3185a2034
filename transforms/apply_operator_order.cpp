#include "transforms/apply_operator_order.hpp"

#include "grammar/analysis.hpp"
#include "grammar/first_follow.hpp"
#include "grammar/limits.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/remove_useless.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {
namespace {

/// Finding one rule's guards takes a pass over the grammar. Past this many symbols in all, rules go without.
constexpr std::size_t guard_budget = 20'000'000;

bool continues(RuleId rule, const Alternative& alternative) { return alternative.symbols.front() == rule; }

/// Whether the rule comes last, before the marker, and not also first in the same place.
bool has_last_operand(RuleId rule, const Alternative& alternative) {
  const Sequence& symbols = alternative.symbols;
  return symbols.size() > 2 && symbols[symbols.size() - 2] == rule;
}

/// For each number of leading continuations, the terminals that can only be their operators after a phrase of the rule.
std::vector<TerminalSet> sure_operators(Grammar& grammar, const FirstSets& first, RuleId rule) {
  const std::vector<Alternative> written = grammar.rules[rule].alternatives;
  std::vector<TerminalSet> operators;
  for (Alternative& alternative : grammar.rules[rule].alternatives) {
    if (!continues(rule, alternative)) continue;
    alternative.symbols.erase(alternative.symbols.begin());
    operators.push_back(first.of(alternative.symbols).first);
  }
  TerminalSet doubtful = follow_sets(grammar, first)[rule];
  grammar.rules[rule].alternatives = written;

  std::vector<TerminalSet> sure(operators.size() + 1);
  for (std::size_t count = 1; count < sure.size(); ++count) {
    sure[count] = sure[count - 1];
    sure[count].insert(operators[count - 1]);
  }
  for (std::size_t count = operators.size(); count > 0; --count) {
    sure[count].erase(doubtful);
    doubtful.insert(operators[count - 1]);
  }
  return sure;
}

class RuleOrderer {
public:
  RuleOrderer(Grammar& grammar, NewRules& new_rules, RuleId rule, bool nullable, std::vector<TerminalSet> sure)
      : grammar_(grammar), new_rules_(new_rules), rule_(rule), nullable_(nullable), sure_(std::move(sure)),
        alternatives_(grammar.rules[rule].alternatives) {
    levels_[0] = new_rules.add(rule, "operand");
    levels_[static_cast<std::size_t>(
        std::ranges::count_if(alternatives_, [&](const Alternative& each) { return continues(rule, each); }))] = rule;
  }

  void run(std::size_t& size) {
    grammar_.rules[rule_].ordered = false;
    std::vector<Alternative> continuations, operands;
    for (Alternative& alternative : alternatives_) {
      const bool is_continuation = continues(rule_, alternative);
      const bool takes_own = is_continuation && alternative.annotations && alternative.annotations->groups_right;
      if (has_last_operand(rule_, alternative)) restrict(alternative, continuations.size() + (takes_own ? 1 : 0));
      (is_continuation ? continuations : operands).push_back(std::move(alternative));
    }
    for (const auto& [count, level] : levels_) {
      std::vector<Alternative> own(continuations.begin(), continuations.begin() + std::ptrdiff_t(count));
      for (Alternative& alternative : own) alternative.symbols.front() = level;
      // An empty phrase must end with its own marker, so a rule that has one shares nothing.
      if (count == 0 || nullable_)
        own.insert(own.end(), operands.begin(), operands.end());
      else
        own.push_back({{levels_[0]}});
      for (const Alternative& alternative : own) size += alternative.symbols.size();
      if (size > limits::transformed_size)
        throw LimitReached(grammar_.rules[rule_].span,
                           fmt::format("with a copy of this rule for each level of its operators, the grammar grows by "
                                       "more than {} symbols, which is the limit",
                                       limits::transformed_size));
      grammar_.rules[level].alternatives = std::move(own);
    }
  }

private:
  /// Lets the last operand go on only with the first `count` continuations.
  void restrict(Alternative& alternative, std::size_t count) {
    if (!levels_.contains(count)) levels_[count] = new_rules_.add(rule_, "level");
    Sequence& symbols = alternative.symbols;
    symbols[symbols.size() - 2] = levels_[count];
    if (sure_.empty() || sure_[count].empty()) return;
    if (!guards_.contains(count)) guards_[count] = grammar_.guards.add({sure_[count]});
    symbols.insert(symbols.end() - 1, guards_[count]);
  }

  Grammar& grammar_;
  NewRules& new_rules_;
  RuleId rule_;
  bool nullable_;
  std::vector<TerminalSet> sure_; ///< Empty for no guards.
  std::vector<Alternative> alternatives_;
  std::map<std::size_t, RuleId> levels_; ///< By their number of continuations.
  std::map<std::size_t, GuardId> guards_;
};

} // namespace

void apply_operator_order(Grammar& grammar) {
  std::map<RuleId, std::vector<TerminalSet>> ordered;
  for (const RuleId rule : grammar.rules.ids()) {
    const auto goes_on = [&](const Alternative& each) { return continues(rule, each); };
    if (grammar.rules[rule].ordered && std::ranges::any_of(grammar.rules[rule].alternatives, goes_on)) ordered[rule];
  }
  if (ordered.empty()) return;
  const FirstSets first(grammar);

  // From one copy to another, a rule could go round a cycle unnoticed.
  const Components cycles = find_components(unit_graph(grammar, first.nullable()));
  for (const RuleId rule : grammar.rules.ids())
    if (cycles.on_cycle[index(rule)] && ordered.erase(rule) != 0) grammar.rules[rule].ordered = false;

  // Precedence declarations may forbid the parse that a guard counts on, and an empty alternative must have no guard.
  if (grammar.precedence.empty() && ordered.size() * size_of(grammar) <= guard_budget)
    for (auto& [rule, sure] : ordered)
      if (!first.nullable().contains(rule)) sure = sure_operators(grammar, first, rule);

  NewRules new_rules(grammar);
  std::size_t size = 0;
  for (auto& [rule, sure] : ordered)
    RuleOrderer(grammar, new_rules, rule, first.nullable().contains(rule), std::move(sure)).run(size);
  new_rules.arrange();
  remove_useless(grammar);
}

} // namespace pdagen::tool
