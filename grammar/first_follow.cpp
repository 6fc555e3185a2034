#include "grammar/first_follow.hpp"

namespace pdagen::tool {
namespace {

bool insert_except(TerminalSet& target, const TerminalSet& source, const TerminalSet& blocked) {
  if (blocked.empty()) return target.insert(source);
  TerminalSet allowed = source;
  allowed.erase(blocked);
  return target.insert(allowed);
}

/// Inclusions between sets, and their least solution.
class Inclusions {
public:
  explicit Inclusions(std::size_t sets) : sources_(sets), blocked_(sets) {}

  void add(std::uint32_t target, std::uint32_t source, const TerminalSet& blocked) {
    sources_[target].push_back(source);
    blocked_[target].push_back(blocked);
  }

  void solve(std::span<TerminalSet> sets) const {
    const Components components = find_components(sources_);
    for (const auto& members : components.members) {
      const bool guarded = std::ranges::any_of(
          members, [&](std::uint32_t set) { return !std::ranges::all_of(blocked_[set], &TerminalSet::empty); });
      bool grew = pull(members, sets);
      while (guarded && grew) grew = pull(members, sets);
      if (guarded) continue;
      // With no guard in the way, the sets on a cycle are all equal.
      for (const std::uint32_t set : members) sets[members[0]].insert(sets[set]);
      for (const std::uint32_t set : members) sets[set].insert(sets[members[0]]);
    }
  }

private:
  bool pull(const std::vector<std::uint32_t>& targets, std::span<TerminalSet> sets) const {
    bool grew = false;
    for (const std::uint32_t target : targets)
      for (std::size_t i = 0; i < sources_[target].size(); ++i)
        grew = insert_except(sets[target], sets[sources_[target][i]], blocked_[target][i]) || grew;
    return grew;
  }

  Graph sources_;
  std::vector<std::vector<TerminalSet>> blocked_;
};

} // namespace

TerminalSet Beginning::then(const TerminalSet& follow) const {
  TerminalSet next = first;
  if (vanishes) insert_except(next, follow, blocked);
  return next;
}

FirstSets::FirstSets(const Grammar& grammar) : grammar_(grammar) { update(); }

void FirstSets::update() {
  const std::uint32_t first_new = std::min(nullable_.round.size(), grammar_.rules.size());
  nullable_.round.resize(first_new);
  extend_nullable(grammar_, nullable_);
  conditionally_nullable_.round.resize(grammar_.conditions.empty() ? 0 : first_new);
  if (!grammar_.conditions.empty()) extend_conditionally_nullable(grammar_, conditionally_nullable_);
  first_.resize(grammar_.rules.size());
  find_blocked(first_new);

  Inclusions inclusions(first_.size() - first_new);
  for (const RuleId rule : grammar_.rules.ids(first_new)) {
    for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
      Beginning beginning;
      for (const Symbol& symbol : alternative.symbols) {
        if (symbol.is_rule() && index(symbol.rule()) >= first_new)
          inclusions.add(index(rule) - first_new, index(symbol.rule()) - first_new, beginning.blocked);
        else
          append(beginning, {&symbol, 1});
        if (!reads_nothing(symbol)) break;
        add_blocked(symbol, beginning.blocked);
      }
      first_[index(rule)].insert(beginning.first);
    }
  }
  inclusions.solve(std::span(first_).subspan(first_new));
}

bool FirstSets::reads_nothing(Symbol symbol) const {
  return grammar_.is_condition(symbol) ||
         can_vanish(grammar_.conditions.empty() ? nullable_ : conditionally_nullable_, symbol);
}

void FirstSets::add_blocked(Symbol symbol, TerminalSet& blocked) const {
  if (symbol.is_guard()) blocked.insert(grammar_.guards[symbol.guard()].forbidden);
  if (symbol.is_rule()) blocked.insert(blocked_[index(symbol.rule())]);
  if (grammar_.is_condition(symbol)) blocked.insert(grammar_.condition(symbol).forbidden);
}

/// The sets grow from nothing, so on a cycle of empty phrases they may stay too small, which is safe.
void FirstSets::find_blocked(std::uint32_t first_new) {
  blocked_.resize(first_new);
  blocked_.resize(grammar_.rules.size());
  for (bool grew = !grammar_.guards.empty() || !grammar_.conditions.empty(); std::exchange(grew, false);)
    for (std::uint32_t rule = grammar_.rules.size(); rule-- > first_new;) {
      if (!reads_nothing(RuleId{rule})) continue;
      std::optional<TerminalSet> by_all;
      for (const Alternative& alternative : grammar_.rules[RuleId{rule}].alternatives) {
        if (!std::ranges::all_of(alternative.symbols, [&](Symbol symbol) { return reads_nothing(symbol); })) continue;
        TerminalSet by_this;
        for (const Symbol symbol : alternative.symbols) add_blocked(symbol, by_this);
        if (by_all) by_this.intersect(*by_all);
        by_all = std::move(by_this);
      }
      grew = blocked_[rule].insert(by_all.value_or(TerminalSet())) || grew;
    }
}

Beginning FirstSets::of(std::span<const Symbol> symbols) const {
  Beginning beginning;
  append(beginning, symbols);
  return beginning;
}

void FirstSets::append(Beginning& beginning, std::span<const Symbol> symbols) const {
  for (const Symbol symbol : symbols) {
    if (!beginning.vanishes) return;
    if (symbol.is_rule()) insert_except(beginning.first, of(symbol.rule()), beginning.blocked);
    if (symbol.is_terminal() && !grammar_.is_condition(symbol) && !beginning.blocked.contains(symbol.terminal()))
      beginning.first.insert(symbol.terminal());
    add_blocked(symbol, beginning.blocked);
    beginning.vanishes = reads_nothing(symbol);
  }
}

IdVector<RuleId, TerminalSet> follow_sets(const Grammar& grammar, const FirstSets& first) {
  IdVector<RuleId, TerminalSet> follow(grammar.rules.size());
  follow[grammar.start].insert(grammar.end_of_input());
  Inclusions inclusions(grammar.rules.size());
  for (const RuleId rule : grammar.rules.ids()) {
    for (const Alternative& alternative : grammar.rules[rule].alternatives) {
      Beginning rest;
      for (std::size_t i = alternative.symbols.size(); i-- > 0;) {
        const Symbol symbol = alternative.symbols[i];
        if (symbol.is_rule()) follow[symbol.rule()].insert(rest.first);
        if (symbol.is_rule() && rest.vanishes) inclusions.add(index(symbol.rule()), index(rule), rest.blocked);
        Beginning longer = first.of({&symbol, 1});
        longer.first = longer.then(rest.first);
        longer.vanishes = longer.vanishes && rest.vanishes;
        longer.blocked.insert(rest.blocked);
        rest = std::move(longer);
      }
    }
  }
  inclusions.solve({follow.begin(), follow.end()});
  return follow;
}

} // namespace pdagen::tool
