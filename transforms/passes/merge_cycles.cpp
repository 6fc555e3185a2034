#include "transforms/passes/merge_cycles.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/rewrite.hpp"

namespace pdagen::tool {
namespace {

constexpr std::size_t large_size = 5000;

void merge_cycles(Grammar& grammar, PassContext& pass, const Components& cycles) {
  pass.begin("Merge nonterminals that derive each other");
  explain_groups(cycles, "The members of {} have the same language, so the first stands for all.", pass);
  const auto first_of = [&](RuleId rule) { return RuleId{cycles.members[cycles.of[index(rule)]][0]}; };
  for (const std::vector<std::uint32_t>& members : cycles.members) {
    const RuleId first{members[0]};
    Rewrite rewrite(grammar, pass, first);
    for (const std::uint32_t member : members) {
      if (member != index(first)) pass.budget.shrink(RuleId{member});
      for (Alternative& alternative : std::exchange(grammar.rules[RuleId{member}].alternatives, {})) {
        for (Symbol& symbol : alternative.symbols)
          if (symbol.is_rule()) symbol = first_of(symbol.rule());
        if (alternative.symbols != Sequence{first}) rewrite.add(std::move(alternative.symbols));
      }
    }
    rewrite.finish();
  }
  grammar.start = first_of(grammar.start);
  remove_useless(grammar);
}

} // namespace

void merging_cycles_if_large(Grammar& grammar, PassContext& pass, const std::function<void()>& passes) {
  const Components cycles = find_components(unit_graph(grammar, nullable_rules(grammar)));
  if (cycles.members.size() < grammar.rules.size()) {
    Grammar before = grammar;
    if (pass.attempt(large_size, passes)) return;
    grammar = std::move(before);
    merge_cycles(grammar, pass, cycles);
  }
  passes();
}

} // namespace pdagen::tool
