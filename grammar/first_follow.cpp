#include "grammar/first_follow.hpp"

#include "grammar/inclusions.hpp"

namespace pdagen::tool {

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
