#include "transforms/passes/split_empty_prefixes.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/markers.hpp"

#include <tuple>

namespace pdagen::tool {
namespace {

class PrefixSplitter {
public:
  PrefixSplitter(Grammar& grammar, NewRules& new_rules, PassContext& pass, SplitScope scope)
      : grammar_(grammar), new_rules_(new_rules), pass_(pass), everything_(scope == SplitScope::everything),
        source_(grammar.rules), nullable_(nullable_rules(grammar)), empty_(add_empty_markers(grammar, nullable_)),
        recursion_(find_components(left_corner_graph(grammar, nullable_))),
        cycles_(find_components(unit_graph(grammar, nullable_))), nonempty_(grammar.rules.size()) {}

  void run() {
    if (nullable_.size() == 0 || (!everything_ && !recursion_.has_cycle())) return;
    pass_.begin(everything_ ? "Make every alternative begin with a symbol that is not empty"
                            : "Bring out left recursion that nullable symbols hide");
    explain_nullable(grammar_, nullable_, pass_);
    for (const RuleId rule : source_.ids()) {
      if (!everything_ && !recursion_.on_cycle[index(rule)]) continue;
      const bool wholly = everything_ || cycles_.on_cycle[index(rule)];
      std::vector<Alternative> alternatives;
      pass_.budget.shrink(rule);
      if (wholly && nullable_.contains(rule))
        alternatives = {{{nonempty(rule)}}, {{*empty_[rule]}}};
      else
        alternatives = split(rule, wholly);
      grammar_.rules[rule].alternatives = std::move(alternatives);
    }
    while (!unfilled_.empty()) {
      const RuleId rule = unfilled_.back();
      unfilled_.pop_back();
      std::vector<Alternative> alternatives = split(rule, true);
      grammar_.rules[*nonempty_[rule]].alternatives = std::move(alternatives);
    }
  }

private:
  Symbol nonempty(Symbol symbol) {
    if (!symbol.is_rule() || !nullable_.contains(symbol.rule())) return symbol;
    if (!nonempty_[symbol.rule()]) {
      nonempty_[symbol.rule()] = new_rules_.add(symbol.rule(), "nonempty");
      pass_.log.say("{} is {} without the empty string.", *nonempty_[symbol.rule()], symbol);
      unfilled_.push_back(symbol.rule());
    }
    return *nonempty_[symbol.rule()];
  }

  static bool in_component(const Components& components, RuleId rule, Symbol symbol) {
    return symbol.is_rule() && components.of[index(rule)] == components.of[index(symbol.rule())];
  }

  /// One alternative for each symbol that can be the first to match input. Unless `wholly`, this stops at the last
  /// symbol that leads back to the rule, which keeps the empty phrase.
  std::vector<Alternative> split(RuleId rule, bool wholly) {
    std::vector<Alternative> result;
    for (const Alternative& alternative : source_[rule].alternatives) {
      const auto leading = leading_symbols(nullable_, alternative.symbols);
      std::size_t last_recursive = 0;
      for (std::size_t i = 0; i < leading.size(); ++i)
        if (in_component(recursion_, rule, leading[i])) last_recursive = i;
      if (!wholly && last_recursive == 0) {
        add(alternative.symbols, result);
        continue;
      }
      for (std::size_t i = 0; i < (wholly ? leading.size() : last_recursive + 1); ++i) {
        if (!leading[i].is_grammatical()) continue;
        Sequence symbols = alternative.symbols;
        if (wholly || i < last_recursive) symbols[i] = nonempty(symbols[i]);
        const bool in_front = in_component(recursion_, rule, leading[i]) || (everything_ && leading[i].is_rule());
        std::transform(symbols.begin(), symbols.begin() + std::ptrdiff_t(i), symbols.begin(), emptied());
        if (in_front) defer_markers(grammar_, symbols, i);
        pass_.budget.spend(i);
        if (in_component(cycles_, rule, leading[i]))
          split_rest(std::move(symbols), result);
        else
          add(std::move(symbols), result);
      }
    }
    return result;
  }

  struct Emptied {
    const IdVector<RuleId, std::optional<MarkerId>>& markers;
    Symbol operator()(Symbol symbol) const { return symbol.is_rule() ? *markers[symbol.rule()] : symbol; }
  };
  Emptied emptied() const { return {empty_}; }

  /// Sets apart the case in which all after the first symbol is empty, which is a step on a cycle.
  void split_rest(Sequence symbols, std::vector<Alternative>& result) {
    if (can_vanish(nullable_, std::span(symbols).subspan(1))) {
      for (std::size_t i = 1; i < symbols.size(); ++i) {
        if (!symbols[i].is_rule()) continue;
        add(symbols, result);
        result.back().symbols[i] = nonempty(symbols[i]);
        symbols[i] = emptied()(symbols[i]);
      }
    }
    add(std::move(symbols), result);
  }

  void add(Sequence symbols, std::vector<Alternative>& result) {
    pass_.budget.grow(symbols);
    result.push_back({std::move(symbols)});
  }

  Grammar& grammar_;
  NewRules& new_rules_;
  PassContext& pass_;
  bool everything_;
  IdVector<RuleId, Rule> source_;
  RuleSet nullable_;
  IdVector<RuleId, std::optional<MarkerId>> empty_;
  Components recursion_, cycles_;
  IdVector<RuleId, std::optional<RuleId>> nonempty_;
  std::vector<RuleId> unfilled_;
};

} // namespace

IdVector<RuleId, std::optional<MarkerId>> add_empty_markers(Grammar& grammar, const RuleSet& nullable) {
  // An empty phrase may hold only those that come before it in this order, which rules out cycles and nothing else.
  const Components cycles = find_components(unit_graph(grammar, nullable));
  const auto rank = [&](RuleId rule) { return std::tuple(cycles.of[index(rule)], nullable.round[rule]); };
  std::vector<RuleId> order;
  for (const RuleId rule : grammar.rules.ids())
    if (nullable.contains(rule)) order.push_back(rule);
  std::ranges::stable_sort(order, {}, rank);

  IdVector<RuleId, std::optional<MarkerId>> markers(grammar.rules.size());
  for (const RuleId rule : order) {
    const auto chosen = std::ranges::find_if(grammar.rules[rule].alternatives, [&](const Alternative& alternative) {
      return std::ranges::all_of(alternative.symbols, [&](Symbol symbol) {
        return can_vanish(nullable, symbol) && (!symbol.is_rule() || rank(symbol.rule()) < rank(rule));
      });
    });
    Marker marker = grammar.markers[chosen->symbols.back().marker()];
    for (const Symbol symbol : chosen->symbols)
      if (symbol.is_rule()) marker.empty_prefix.push_back(*markers[symbol.rule()]);
    markers[rule] = marker.empty_prefix.empty() ? chosen->symbols.back().marker() : grammar.markers.add(marker);
  }
  return markers;
}

void split_empty_prefixes(Grammar& grammar, NewRules& new_rules, PassContext& pass, SplitScope scope) {
  PrefixSplitter(grammar, new_rules, pass, scope).run();
}

} // namespace pdagen::tool
