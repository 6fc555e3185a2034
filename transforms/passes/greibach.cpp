#include "transforms/passes/greibach.hpp"

#include "transforms/passes/chain_rules.hpp"
#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/drop_empty_phrases.hpp"
#include "transforms/passes/left_corner.hpp"
#include "transforms/passes/longer_first.hpp"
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
/// A result with this many alternatives fits on a board. A grammar of up to this size is worth trying every method on.
constexpr std::size_t board_alternatives = 40, exercise_size = 500;
constexpr std::size_t longest_copied_alternative = 16;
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

/// S -> a B b    B -> N c    N -> x | y       becomes       S -> a N c b    N -> x | y
///
/// Otherwise B would get a copy of each alternative of N, and a parser could not choose among them before N has ended.
void substitute_single_alternatives(Grammar& grammar, PassContext& pass) {
  bool begun = false;
  for (const RuleId single : grammar.rules.ids()) {
    const std::vector<Alternative>& own = grammar.rules[single].alternatives;
    if (single == grammar.start || own.size() != 1 || !begins_with_rule(own[0])) continue;
    const RuleId head = own[0].symbols[head_position(own[0].symbols)].rule();
    if (grammar.rules[head].alternatives.size() < 2 || size_of(own[0].symbols) > longest_copied_alternative) continue;
    if (!std::exchange(begun, true)) pass.begin("Substitute rules that have one alternative");
    pass.log.say("Substitute {} wherever it is used:", WholeRule{single});
    pass.budget.spend(grammar.rules.size());
    for (const RuleId user : grammar.rules.ids())
      if (uses(grammar.rules[user], single))
        substitute(grammar, pass, user, [&](const Sequence& symbols, std::size_t i) { return symbols[i] == single; });
  }
  if (begun) remove_useless(grammar);
}

void prepare_for_substitution(Grammar& grammar, PassContext& pass) {
  drop_empty_phrases(grammar, pass);
  cut_cycles(grammar, pass);
  remove_any_useless(grammar, pass);
}

void by_substitution(Grammar& grammar, PassContext& pass) {
  prepare_for_substitution(grammar, pass);
  remove_recursion_by_substitution(grammar, pass, Tails::no_epsilon);
  substitute_heads(grammar, pass);
}

void by_thrifty_substitution(Grammar& grammar, PassContext& pass) {
  prepare_for_substitution(grammar, pass);
  remove_recursion_by_substitution(grammar, pass, Tails::no_epsilon);
  substitute_single_alternatives(grammar, pass);
  substitute_heads(grammar, pass);
}

/// A rule that is parsed from its left corner breaks every cycle through it, so the others can often just substitute
/// it.
void by_both_methods(Grammar& grammar, PassContext& pass) {
  prepare_for_substitution(grammar, pass);
  pass.begin("Remove left recursion by left corners, from as few rules as will do");
  NewRules new_rules(grammar);
  for (const RuleId rule : grammar.rules.ids()) {
    LeftCorner left_corner(grammar, new_rules, pass);
    if (left_corner.is_recursive(rule))
      left_corner.rewrite(rule, [&](RuleId other) { return left_corner.height(other) == left_corner.height(rule); });
  }
  new_rules.arrange();
  remove_useless(grammar);
  drop_empty_phrases(grammar, pass, EmptyTrees::in_place);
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

using Conversion = void (*)(Grammar&, PassContext&);

/// How many alternatives a conversion gives, unless the grammar grows large on the way.
std::optional<std::size_t> alternatives_after(Conversion convert, Grammar grammar) {
  PassContext trial(grammar, std::max(small_size, small_growth * size_of(grammar)), "", "");
  try {
    convert(grammar, trial);
  } catch (const LimitReached&) {
    return std::nullopt;
  }
  remove_useless(grammar);
  std::size_t count = 0;
  for (const Rule& rule : grammar.rules) count += rule.alternatives.size();
  return count;
}

/// Substitution is what courses teach, so another method is tried only if its result does not fit on a board.
Conversion best_conversion(const Grammar& grammar, PassContext& pass, Conversion substitution) {
  const std::optional<std::size_t> by_course = alternatives_after(substitution, grammar);
  std::optional<std::size_t> fewest = by_course;
  Conversion best = by_course ? substitution : by_left_corners;
  for (const Conversion other : {by_both_methods, by_left_corners}) {
    if ((fewest && *fewest <= board_alternatives) || size_of(grammar) > exercise_size) break;
    const std::optional<std::size_t> count = alternatives_after(other, grammar);
    if (!count || (fewest && *fewest <= *count)) continue;
    fewest = count;
    best = other;
  }
  if (!by_course)
    pass.log.remark("Substitution would make this grammar large, so it is converted by left corners.");
  else if (best != substitution)
    pass.log.remark("Substitution would give {} alternatives, and left corners give {}.", *by_course, *fewest);
  return best;
}

void lead_with_terminals(Grammar& grammar, PassContext& pass, GreibachMethod method, Conversion substitution) {
  switch (method) {
  case GreibachMethod::automatic: best_conversion(grammar, pass, substitution)(grammar, pass); break;
  case GreibachMethod::substitution: by_substitution(grammar, pass); break;
  case GreibachMethod::left_corner: by_left_corners(grammar, pass); break;
  }
  remove_any_useless(grammar, pass);
}

} // namespace

void make_weak_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method) {
  lead_with_terminals(grammar, pass, method, by_thrifty_substitution);
  if (method == GreibachMethod::automatic) put_longer_first(grammar, pass);
}

void make_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method) {
  lead_with_terminals(grammar, pass, method, by_substitution);
  name_terminals(grammar, pass, BareTerminals::first);
}

} // namespace pdagen::tool
