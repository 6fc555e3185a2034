#include "transforms/precedence/apply_operator_order.hpp"

#include "grammar/first_follow.hpp"
#include "grammar/numbering.hpp"
#include "transforms/precedence/copy_rules.hpp"

#include <fmt/core.h>

#include <set>

namespace pdagen::tool {
namespace {

/// Finding one rule's guards takes a pass over the grammar. Past this many symbols in all, rules go without.
constexpr std::size_t guard_budget = 20'000'000;
constexpr std::uint32_t no_limit = ~std::uint32_t{0};

/// An alternative that begins or ends with an ordered rule, of that rule or of one that it names alone.
struct OrderedOperator {
  RuleId owner;
  std::uint32_t rank;
  bool continues, has_last_operand, groups_right;
  TerminalSet signs, guard; ///< With which it goes on from its first operand, and before which it may not end.

  std::uint32_t operand_limit() const { return rank + (continues && groups_right ? 1 : 0); }
};

struct OrderedRule {
  std::map<MarkerId, OrderedOperator> operators; ///< By the marker of the alternative.
  std::set<RuleId> members;                      ///< The rules that its operators are in, and those on the way there.
};

std::optional<RuleId> only_rule(const Alternative& alternative) {
  const Sequence& symbols = alternative.symbols;
  return symbols.size() == 2 && symbols[0].is_rule() ? std::optional(symbols[0].rule()) : std::nullopt;
}

/// Each alternative of an ordered rule has a rank. All alternatives of any other rule share that of the one that names
/// it.
OrderedRule find_operators(const Grammar& grammar, RuleId root) {
  struct Visit {
    RuleId rule;
    bool groups_right;
    std::size_t next = 0;
  };
  OrderedRule found{.members = {root}};
  std::set<RuleId> entered{root};
  std::uint32_t rank = 0;
  for (std::vector<Visit> path{{root, false}}; !path.empty();) {
    const Rule& rule = grammar.rules[path.back().rule];
    if (path.back().next == rule.alternatives.size()) {
      path.pop_back();
      continue;
    }
    const Alternative& alternative = rule.alternatives[path.back().next++];
    const Sequence& symbols = alternative.symbols;
    const bool right = path.back().groups_right || (alternative.annotations && alternative.annotations->groups_right);
    rank += rule.ordered && rule.kind == RuleKind::written ? 1 : 0;
    if (const auto inner = only_rule(alternative); inner && entered.insert(*inner).second)
      path.push_back({*inner, right});
    if (symbols.size() <= 2 || (symbols[0] != root && symbols[symbols.size() - 2] != root)) continue;
    found.operators[symbols.back().marker()] = {path.back().rule, rank, symbols[0] == root,
                                                symbols[symbols.size() - 2] == root, right};
    for (const Visit& visit : path) found.members.insert(visit.rule);
  }
  return found;
}

class OrderReader {
public:
  OrderReader(Grammar& grammar, Diagnostics& diagnostics) : grammar_(grammar) {
    contexts_.number_of({RuleId{}, 0}); // Context 0, in which an ordered rule has no limit.
    const FirstSets first(grammar);
    const Components recursion = find_components(left_corner_graph(grammar, first.nullable()));
    for (const RuleId rule : grammar.rules.ids())
      if (grammar.rules[rule].ordered && grammar.rules[rule].kind == RuleKind::written &&
          recursion.on_cycle[index(rule)])
        add(rule, first, diagnostics);
    if (ordered_.size() * size_of(grammar) > guard_budget) return;
    const Cycles cycles(grammar, first.nullable());
    for (auto& [root, order] : ordered_)
      if (!first.nullable().contains(root) && !cycles.include(root) && !is_used_elsewhere(root, order))
        find_guards(root, order, first);
  }

  bool restricts_anything() const { return !ordered_.empty(); }

  std::vector<Restriction> restrictions(RuleId rule, std::size_t number, Context context) {
    auto [root, limit] = contexts_[context];
    if (context == 0 || !ordered_.at(root).members.contains(rule)) root = rule, limit = no_limit;
    const auto order = ordered_.find(root);
    if (order == ordered_.end()) return {};
    const Alternative& alternative = grammar_.rules[rule].alternatives[number];
    const std::size_t size = alternative.symbols.size();
    std::vector<Restriction> found(size);
    const auto context_of = [&, root = root](std::uint32_t own) { return contexts_.number_of({root, own}); };
    if (const auto inner = only_rule(alternative); inner && order->second.members.contains(*inner))
      found[0].context = context_of(limit);
    const auto entry = order->second.operators.find(alternative.symbols.back().marker());
    if (entry == order->second.operators.end()) return found;
    const OrderedOperator& own = entry->second;
    if (own.continues) found[0].context = context_of(limit);
    if (own.continues && own.rank >= limit) found[1].forbidden = own.signs;
    if (own.has_last_operand) found[size - 2].context = context_of(own.operand_limit());
    found[size - 1].forbidden = own.guard;
    return found;
  }

private:
  void add(RuleId root, const FirstSets& first, Diagnostics& diagnostics) {
    OrderedRule order = find_operators(grammar_, root);
    const auto has = [&](auto test) {
      return std::ranges::any_of(order.operators, [&](const auto& entry) { return test(entry.second); });
    };
    // ANTLR has no left recursion through other rules. A rule that it could take gets its trees.
    if (!has([&](const OrderedOperator& each) { return each.continues && each.owner != root; })) {
      for (const auto& entry : order.operators) {
        const OrderedOperator& own = entry.second;
        const auto is_looser = [&](const OrderedOperator& each) { return each.continues && each.rank > own.rank; };
        if (own.owner != root && !grammar_.rules[own.owner].ordered && has(is_looser))
          diagnostics.warn(grammar_.rules[own.owner].span,
                           fmt::format("the last operand here reaches as far as it can, as in ANTLR; to bind tighter "
                                       "than later operators, write the alternative in {} itself",
                                       grammar_.rules[root].name));
      }
      std::erase_if(order.operators, [&](const auto& entry) { return entry.second.owner != root; });
      order.members = {root};
    }
    if (!has(std::mem_fn(&OrderedOperator::continues)) || !has(std::mem_fn(&OrderedOperator::has_last_operand))) return;
    for (const RuleId member : order.members) {
      grammar_.rules[member].ordered = true;
      std::vector<Alternative>& alternatives = grammar_.rules[member].alternatives;
      for (const Alternative& each : alternatives)
        if (each.symbols.size() > 2 && each.symbols[0] == root)
          order.operators.at(each.symbols.back().marker()).signs = first.of(std::span(each.symbols).subspan(1)).first;
      // As in ANTLR, an operator is tried as infix before it is tried as postfix.
      std::stable_partition(alternatives.begin(), alternatives.end(), [&](const Alternative& each) {
        const auto entry = order.operators.find(each.symbols.back().marker());
        return entry == order.operators.end() || entry->second.has_last_operand;
      });
    }
    ordered_[root] = std::move(order);
  }

  /// Whether a phrase of one of its operators can occur other than as a phrase of the rule.
  bool is_used_elsewhere(RuleId root, const OrderedRule& order) const {
    const auto is_inner = [&](Symbol each) {
      return each.is_rule() && each != root && order.members.contains(each.rule());
    };
    for (const RuleId rule : grammar_.rules.ids())
      for (const Alternative& alternative : grammar_.rules[rule].alternatives)
        if (std::ranges::any_of(alternative.symbols, is_inner) &&
            !(order.members.contains(rule) && only_rule(alternative)))
          return true;
    return is_inner(grammar_.start);
  }

  void find_guards(RuleId root, OrderedRule& order, const FirstSets& first) const {
    Grammar without_first_operands{.terminals = grammar_.terminals, .rules = grammar_.rules, .start = grammar_.start};
    for (const RuleId member : order.members)
      for (Alternative& alternative : without_first_operands.rules[member].alternatives)
        if (alternative.symbols[0] == root) alternative.symbols.erase(alternative.symbols.begin());
    const TerminalSet other_followers = follow_sets(without_first_operands, first)[root];
    for (auto& [marker, own] : order.operators) {
      if (!own.has_last_operand) continue;
      TerminalSet doubtful = other_followers;
      for (const auto& [other_marker, other] : order.operators)
        (other.rank < own.operand_limit() ? own.guard : doubtful).insert(other.signs);
      own.guard.erase(doubtful);
    }
  }

  Grammar& grammar_;
  std::map<RuleId, OrderedRule> ordered_;
  Numbering<std::pair<RuleId, std::uint32_t>> contexts_; ///< An ordered rule, and the first rank that is ruled out.
};

} // namespace

void apply_operator_order(Grammar& grammar, Diagnostics& diagnostics) {
  if (std::ranges::none_of(grammar.rules, &Rule::ordered)) return;
  OrderReader reader(grammar, diagnostics);
  if (reader.restricts_anything()) copy_rules(grammar, 0, std::bind_front(&OrderReader::restrictions, &reader));
}

} // namespace pdagen::tool
