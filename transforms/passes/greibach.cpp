#include "transforms/passes/greibach.hpp"

#include "transforms/passes/chain_rules.hpp"
#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/drop_empty_phrases.hpp"
#include "transforms/passes/left_corner.hpp"
#include "transforms/passes/name_terminals.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/passes/split_empty_prefixes.hpp"
#include "transforms/passes/substitute_recursion.hpp"
#include "transforms/passes/walk_corners.hpp"
#include "transforms/rewrite.hpp"

namespace pdagen::tool {
namespace {

/// Substitution counts as small up to the greater of a size and a multiple of the grammar's own.
constexpr std::size_t small_size = 2000, small_growth = 20;
constexpr std::ptrdiff_t most_nullable_symbols = 3;

bool begins_with_rule(const Alternative& alternative) {
  const std::size_t head = head_position(alternative.symbols);
  return head < alternative.symbols.size() && alternative.symbols[head].is_rule();
}

/// Makes each rule that is still reached, and that cannot be empty, begin with terminals.
void rewrite_all_by_corners(Grammar& grammar, PassContext& pass) {
  pass.begin("Apply the left-corner transform to every rule");
  const RuleSet nullable = nullable_rules(grammar);
  NewRules new_rules(grammar);
  LeftCorner left_corner(grammar, new_rules, pass);
  walk_reachable(grammar, [&](RuleId rule) {
    const bool is_new = index(rule) >= nullable.round.size();
    if (!is_new && !nullable.contains(rule) && std::ranges::any_of(grammar.rules[rule].alternatives, begins_with_rule))
      left_corner.rewrite(rule, [](RuleId) { return true; });
  });
  new_rules.arrange();
  remove_useless(grammar);
}

/// Leaves few nullable symbols in each alternative, so that leaving them out in every way is not exponential.
class NullableSplitter {
public:
  NullableSplitter(Grammar& grammar, PassContext& pass)
      : grammar_(grammar), pass_(pass), nullable_(nullable_rules(grammar)), new_rules_(grammar),
        chains_(grammar, new_rules_, pass) {}

  void run() {
    bool begun = false;
    for (const RuleId rule : grammar_.rules.ids()) {
      for (std::size_t i = 0; i < grammar_.rules[rule].alternatives.size(); ++i) {
        Sequence symbols = grammar_.rules[rule].alternatives[i].symbols;
        if (!is_crowded(symbols)) continue;
        if (!std::exchange(begun, true)) pass_.begin("Split alternatives with many nullable symbols");
        pass_.log.say("Split {}", Production{rule, symbols});
        symbols = chain_runs(rule, symbols);
        if (is_crowded(symbols)) symbols = chain_rest(rule, symbols);
        pass_.log.detail("{}", Production{rule, symbols});
        grammar_.rules[rule].alternatives[i].symbols = std::move(symbols);
      }
    }
    new_rules_.arrange();
  }

private:
  /// The only new rules that this is asked about are those for runs.
  bool is_nullable(Symbol symbol) const {
    return symbol.is_rule() && (index(symbol.rule()) >= nullable_.round.size() || nullable_.contains(symbol.rule()));
  }
  bool is_crowded(const Sequence& symbols) const {
    return std::ranges::count_if(symbols, [&](Symbol symbol) { return is_nullable(symbol); }) > most_nullable_symbols;
  }

  /// A run holds no marker, so alternatives that come from the same one share its chain.
  Sequence chain_runs(RuleId rule, const Sequence& symbols) {
    Sequence shorter;
    for (auto first = symbols.begin(); first != symbols.end();) {
      const auto last = std::find_if_not(first, symbols.end(), [&](Symbol symbol) { return is_nullable(symbol); });
      shorter.push_back(last - first > 1 ? chains_.add_pairs(rule, {first, last}) : *first);
      first = std::max(last, first + 1);
    }
    return shorter;
  }

  Sequence chain_rest(RuleId rule, const Sequence& symbols) {
    std::vector<Sequence> links(1);
    std::ptrdiff_t seen = 0;
    for (const Symbol symbol : symbols) {
      if (is_nullable(symbol) && ++seen == most_nullable_symbols) {
        links.emplace_back();
        seen = 1;
      }
      links.back().push_back(symbol);
    }
    Sequence shorter = std::move(links.front());
    shorter.emplace_back(chains_.add(rule, {links.begin() + 1, links.end()}));
    return shorter;
  }

  Grammar& grammar_;
  PassContext& pass_;
  RuleSet nullable_;
  NewRules new_rules_;
  ChainRules chains_;
};

/// The grammar must have neither left recursion nor empty phrases.
void substitute_heads(Grammar& grammar, PassContext& pass) {
  pass.begin("Substitute until every alternative begins with a terminal");
  const Components order = find_components(left_corner_graph(grammar, nullable_rules(grammar)));
  if (order.has_cycle()) throw std::logic_error("left recursion is left on the way to Greibach form");
  for (const auto& members : order.members) {
    const RuleId rule{members[0]};
    if (std::ranges::none_of(grammar.rules[rule].alternatives, begins_with_rule)) continue;
    pass.log.say("Substitute at the front of {}:", rule);
    substitute(grammar, pass, rule,
               [&](const Sequence& symbols, std::size_t i) { return i == head_position(symbols); });
  }
}

void by_substitution(Grammar& grammar, PassContext& pass) {
  drop_empty_phrases(grammar, pass);
  cut_cycles(grammar, pass);
  remove_any_useless(grammar, pass);
  remove_recursion_by_substitution(grammar, pass, Tails::no_epsilon);
  substitute_heads(grammar, pass);
}

void by_left_corners(Grammar& grammar, PassContext& pass) {
  NewRules new_rules(grammar);
  split_empty_prefixes(grammar, new_rules, pass, SplitScope::everything);
  new_rules.arrange();
  cut_cycles(grammar, pass);
  remove_any_useless(grammar, pass);
  rewrite_all_by_corners(grammar, pass);
  NullableSplitter(grammar, pass).run();
  drop_empty_phrases(grammar, pass, EmptyTrees::in_place);
  substitute_heads(grammar, pass);
}

bool by_small_substitution(Grammar& grammar, PassContext& pass) {
  Grammar before = grammar;
  const std::size_t small = std::max(small_size, small_growth * size_of(grammar));
  if (pass.attempt(small, [&] { by_substitution(grammar, pass); })) return true;
  grammar = std::move(before);
  pass.log.remark("Substitution would make this grammar large, so it is converted by left corners.");
  return false;
}

} // namespace

void make_weak_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method) {
  if (method == GreibachMethod::substitution)
    by_substitution(grammar, pass);
  else if (method == GreibachMethod::left_corner || !by_small_substitution(grammar, pass))
    by_left_corners(grammar, pass);
  remove_any_useless(grammar, pass);
}

void make_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method) {
  make_weak_gnf(grammar, pass, method);
  name_terminals(grammar, pass, BareTerminals::first);
}

} // namespace pdagen::tool
