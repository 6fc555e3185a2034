#include "grammar/analysis.hpp"

#include <unordered_map>

namespace pdagen::tool {
namespace {

/// Grows `set` over the rules that it does not cover yet: a rule joins once all rules in one of its alternatives have.
template <class IsAllowed> void grow(const Grammar& grammar, IsAllowed is_allowed, RuleSet& set) {
  struct Candidate {
    RuleId rule;
    std::size_t missing = 0;
  };
  const std::uint32_t first_new = set.round.size();
  set.round.resize(grammar.rules.size());
  std::vector<Candidate> candidates;
  std::vector<std::vector<std::size_t>> waiting(grammar.rules.size() - first_new);
  for (const RuleId rule : grammar.rules.ids(first_new)) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      Candidate candidate{rule};
      for (const Symbol symbol : alternative.symbols) {
        if (symbol.is_rule() ? !set.contains(symbol.rule()) : symbol.is_terminal() && !is_allowed(symbol))
          ++candidate.missing;
        if (symbol.is_rule() && index(symbol.rule()) >= first_new)
          waiting[index(symbol.rule()) - first_new].push_back(candidates.size());
      }
      candidates.push_back(candidate);
    }
  }

  std::vector<RuleId> queue;
  const auto consider = [&](const Candidate& candidate, std::uint32_t round) {
    if (candidate.missing != 0 || set.contains(candidate.rule)) return;
    set.round[candidate.rule] = round;
    queue.push_back(candidate.rule);
  };
  for (const Candidate& candidate : candidates) consider(candidate, 1);
  for (std::size_t next = 0; next < queue.size();) {
    const RuleId rule = queue[next++];
    for (const std::size_t user : waiting[index(rule) - first_new]) {
      --candidates[user].missing;
      consider(candidates[user], set.round[rule] + 1);
    }
  }
}

} // namespace

RuleSet productive_rules(const Grammar& grammar) {
  RuleSet set;
  grow(
      grammar, [](Symbol) { return true; }, set);
  return set;
}

RuleSet nullable_rules(const Grammar& grammar) {
  RuleSet set;
  extend_nullable(grammar, set);
  return set;
}

void extend_nullable(const Grammar& grammar, RuleSet& nullable) {
  grow(
      grammar, [](Symbol) { return false; }, nullable);
}

void extend_conditionally_nullable(const Grammar& grammar, RuleSet& nullable) {
  grow(
      grammar, [&](Symbol terminal) { return grammar.is_condition(terminal); }, nullable);
}

RuleSet reachable_rules(const Grammar& grammar) {
  RuleSet set{IdVector<RuleId, std::uint32_t>(grammar.rules.size())};
  set.round[grammar.start] = 1;
  std::vector<RuleId> queue{grammar.start};
  for (std::size_t next = 0; next < queue.size();) {
    const RuleId rule = queue[next++];
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      for (const Symbol symbol : alternative.symbols) {
        if (!symbol.is_rule() || set.contains(symbol.rule())) continue;
        set.round[symbol.rule()] = set.round[rule] + 1;
        queue.push_back(symbol.rule());
      }
    }
  }
  return set;
}

bool can_vanish(const RuleSet& nullable, Symbol symbol) {
  return symbol.is_rule() ? nullable.contains(symbol.rule()) : !symbol.is_terminal();
}

bool can_vanish(const RuleSet& nullable, std::span<const Symbol> symbols) {
  return std::ranges::all_of(symbols, [&](Symbol symbol) { return can_vanish(nullable, symbol); });
}

std::span<const Symbol> leading_symbols(const RuleSet& nullable, std::span<const Symbol> symbols) {
  for (std::size_t i = 0; i < symbols.size(); ++i)
    if (!can_vanish(nullable, symbols[i])) return symbols.first(i + 1);
  return symbols;
}

Graph use_graph(const Grammar& grammar) {
  Graph graph(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives)
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_rule()) graph[index(rule)].push_back(index(symbol.rule()));
  return graph;
}

Graph left_corner_graph(const Grammar& grammar, const RuleSet& nullable) {
  Graph graph(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids())
    for (const Alternative& alternative : grammar.rules[rule].alternatives)
      for (const Symbol symbol : leading_symbols(nullable, alternative.symbols))
        if (symbol.is_rule()) graph[index(rule)].push_back(index(symbol.rule()));
  return graph;
}

Graph unit_graph(const Grammar& grammar, const RuleSet& nullable) {
  Graph graph(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids()) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      const auto solid = [&](Symbol symbol) { return !can_vanish(nullable, symbol); };
      const auto solids = std::ranges::count_if(alternative.symbols, solid);
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_rule() && solids == (solid(symbol) ? 1 : 0)) graph[index(rule)].push_back(index(symbol.rule()));
    }
  }
  return graph;
}

std::vector<RuleId> shortest_cycle(const Graph& graph, RuleId rule) {
  std::unordered_map<std::uint32_t, std::uint32_t> reached_from;
  std::vector<std::uint32_t> queue{index(rule)};
  for (std::size_t next = 0; !reached_from.contains(index(rule)); ++next) {
    const std::uint32_t node = queue.at(next);
    for (const std::uint32_t target : graph[node])
      if (reached_from.emplace(target, node).second) queue.push_back(target);
  }
  std::vector<RuleId> cycle{rule};
  do cycle.push_back(RuleId{reached_from[index(cycle.back())]});
  while (cycle.back() != rule);
  std::ranges::reverse(cycle);
  return cycle;
}

} // namespace pdagen::tool
