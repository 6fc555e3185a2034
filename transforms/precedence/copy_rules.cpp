#include "transforms/precedence/copy_rules.hpp"

#include "grammar/first_follow.hpp"
#include "grammar/limits.hpp"
#include "grammar/numbering.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/passes/remove_useless.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

std::vector<std::uint32_t> keys_of(std::span<const Alternative> alternatives,
                                   const std::function<Symbol(Symbol)>& renamed) {
  std::vector<std::uint32_t> keys;
  for (const Alternative& alternative : alternatives) {
    keys.push_back(static_cast<std::uint32_t>(alternative.symbols.size()));
    for (const Symbol symbol : alternative.symbols) keys.push_back(renamed(symbol).key());
  }
  return keys;
}

class RuleCopier {
public:
  RuleCopier(Grammar& grammar, const Restrictions& restrictions)
      : grammar_(grammar), restrictions_(restrictions), first_(grammar), cycles_(grammar, first_.nullable()),
        recursion_(find_components(left_corner_graph(grammar, first_.nullable()))), new_rules_(grammar) {}

  void run(Context start) {
    copies_.number_of({grammar_.start, start});
    for (std::uint32_t copy = 0; copy < copies_.size(); ++copy) fill(copies_[copy].first, copies_[copy].second);
    const IdVector<RuleId, std::vector<RuleId>> made = make_rules(classes_of_equal_copies());
    for (const RuleId rule : made.ids())
      // An empty phrase must end with its own marker, so a rule that has one shares nothing.
      if (made[rule].size() > 1 && recursion_.on_cycle[index(rule)] && !first_.nullable().contains(rule))
        share_operands(rule, made[rule]);
    new_rules_.arrange();
    remove_useless(grammar_);
  }

private:
  void fill(RuleId rule, Context context) {
    std::vector<Alternative> kept;
    const std::vector<Alternative>& source = grammar_.rules[rule].alternatives;
    for (std::size_t i = 0; i < source.size(); ++i) {
      std::vector<Restriction> restrictions = restrictions_(rule, i, context);
      restrictions.resize(source[i].symbols.size());
      if (is_ruled_out(source[i].symbols, restrictions)) continue;
      kept.push_back({restricted(rule, context, source[i].symbols, restrictions), source[i].annotations});
      size_ += source[i].symbols.size();
    }
    if (size_ > limits::precedence_work)
      throw LimitReached(grammar_.rules[rule].span,
                         fmt::format("with a copy of this rule for each level of its operators, the grammar grows by "
                                     "more than {} symbols, which is the limit",
                                     limits::precedence_work));
    alternatives_.push_back(std::move(kept));
  }

  bool is_ruled_out(std::span<const Symbol> symbols, const std::vector<Restriction>& restrictions) const {
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      if (restrictions[i].forbidden.empty()) continue;
      Beginning rest = first_.of(symbols.subspan(i));
      rest.first.erase(restrictions[i].forbidden);
      if (!rest.vanishes && rest.first.empty()) return true;
    }
    return false;
  }

  /// Rules in the result are numbers of copies.
  Sequence restricted(RuleId rule, Context context, std::span<const Symbol> symbols,
                      const std::vector<Restriction>& restrictions) {
    Sequence result;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      if (!restrictions[i].forbidden.empty() && !can_vanish(first_.nullable(), symbols.first(i)))
        result.emplace_back(guard_against(restrictions[i].forbidden));
      result.push_back(symbols[i]);
      if (!symbols[i].is_rule()) continue;
      const Context own = cycles_.is_step(rule, symbols, i) ? context : restrictions[i].context;
      result.back() = RuleId{copies_.number_of({symbols[i].rule(), own})};
    }
    return result;
  }

  GuardId guard_against(const TerminalSet& terminals) {
    const auto [found, is_new] = guards_.emplace(terminals, GuardId{grammar_.guards.size()});
    if (is_new) grammar_.guards.add({terminals});
    return found->second;
  }

  /// For each copy, the first copy that is alike. Those of one rule count as alike until their alternatives differ.
  std::vector<std::uint32_t> classes_of_equal_copies() const {
    std::vector<std::uint32_t> classes(copies_.size());
    std::map<RuleId, std::vector<std::uint32_t>> by_rule;
    for (std::uint32_t copy = 0; copy < copies_.size(); ++copy) {
      by_rule[copies_[copy].first].push_back(copy);
      classes[copy] = by_rule[copies_[copy].first].front();
    }
    std::erase_if(by_rule, [](const auto& entry) { return entry.second.size() == 1; });
    const auto by_class = [&](Symbol symbol) {
      return symbol.is_rule() ? RuleId{classes[index(symbol.rule())]} : symbol;
    };
    for (bool split = true; std::exchange(split, false);) {
      for (const auto& [rule, copies] : by_rule) {
        std::map<std::vector<std::uint32_t>, std::uint32_t> first_with;
        std::vector<std::uint32_t> finer;
        for (const std::uint32_t copy : copies)
          finer.push_back(first_with.emplace(keys_of(alternatives_[copy], by_class), copy).first->second);
        for (std::size_t i = 0; i < copies.size(); ++i)
          if (std::exchange(classes[copies[i]], finer[i]) != finer[i]) split = true;
      }
    }
    return classes;
  }

  /// The first class of a rule's copies takes its place. Tells what has become of each rule.
  IdVector<RuleId, std::vector<RuleId>> make_rules(const std::vector<std::uint32_t>& classes) {
    IdVector<RuleId, std::vector<RuleId>> made(grammar_.rules.size());
    std::map<std::uint32_t, RuleId> rule_of_class;
    for (std::uint32_t copy = 0; copy < classes.size(); ++copy) {
      if (classes[copy] != copy) continue;
      const RuleId origin = copies_[copy].first;
      const RuleId rule = made[origin].empty() ? origin : new_rules_.add(origin, "level");
      if (grammar_.rules[origin].kind != RuleKind::written) grammar_.rules[rule].kind = grammar_.rules[origin].kind;
      made[origin].push_back(rule_of_class[copy] = rule);
      origins_[rule] = origin;
    }
    for (const auto& [copy, rule] : rule_of_class) {
      for (Alternative& alternative : alternatives_[copy])
        for (Symbol& symbol : alternative.symbols)
          if (symbol.is_rule()) symbol = rule_of_class[classes[index(symbol.rule())]];
      grammar_.rules[rule].alternatives = std::move(alternatives_[copy]);
    }
    return made;
  }

  bool recurses(RuleId origin, const Alternative& alternative) const {
    return std::ranges::any_of(leading_symbols_of_copy(alternative.symbols), [&](Symbol symbol) {
      return symbol.is_rule() && recursion_.together(origin, origins_.at(symbol.rule()));
    });
  }

  std::span<const Symbol> leading_symbols_of_copy(std::span<const Symbol> symbols) const {
    const auto solid = std::ranges::find_if(symbols, [&](Symbol symbol) {
      return !can_vanish(first_.nullable(), symbol.is_rule() ? origins_.at(symbol.rule()) : symbol);
    });
    return {symbols.begin(), solid == symbols.end() ? solid : solid + 1};
  }

  /// The alternatives that do not recurse move to a rule of their own, which the copies share. None passes one that
  /// recurses through another rule, since that could begin with the same text.
  void share_operands(RuleId origin, const std::vector<RuleId>& copies) {
    std::map<std::vector<std::uint32_t>, RuleId> shared;
    for (const RuleId copy : copies) {
      std::vector<Alternative> own, operands;
      const auto share = [&] {
        if (operands.empty()) return;
        const auto [entry, is_new] = shared.try_emplace(keys_of(operands, std::identity()));
        if (is_new) {
          entry->second = new_rules_.add(origin, "operand");
          grammar_.rules[entry->second].alternatives = operands;
        }
        own.push_back({{entry->second}});
        operands.clear();
      };
      for (Alternative& alternative : std::exchange(grammar_.rules[copy].alternatives, {})) {
        const bool is_operand = !recurses(origin, alternative);
        if (!is_operand && alternative.symbols[0] != copy) share();
        (is_operand ? operands : own).push_back(std::move(alternative));
      }
      share();
      grammar_.rules[copy].alternatives = std::move(own);
    }
  }

  Grammar& grammar_;
  const Restrictions& restrictions_;
  FirstSets first_;
  Cycles cycles_;
  Components recursion_;
  NewRules new_rules_;
  Numbering<std::pair<RuleId, Context>> copies_;
  std::vector<std::vector<Alternative>> alternatives_; ///< Of each copy.
  std::map<RuleId, RuleId> origins_;
  std::map<TerminalSet, GuardId> guards_;
  std::size_t size_ = 0;
};

} // namespace

Cycles::Cycles(const Grammar& grammar, const RuleSet& nullable)
    : nullable_(nullable), components_(find_components(unit_graph(grammar, nullable))) {}

bool Cycles::is_step(RuleId rule, std::span<const Symbol> symbols, std::size_t position) const {
  return include(rule) && symbols[position].is_rule() && components_.together(rule, symbols[position].rule()) &&
         can_vanish(nullable_, symbols.first(position)) && can_vanish(nullable_, symbols.subspan(position + 1));
}

bool Cycles::has_step(RuleId rule, std::span<const Symbol> symbols) const {
  for (std::size_t position = 0; position < symbols.size(); ++position)
    if (is_step(rule, symbols, position)) return true;
  return false;
}

void copy_rules(Grammar& grammar, Context start, const Restrictions& restrictions) {
  RuleCopier(grammar, restrictions).run(start);
}

} // namespace pdagen::tool
