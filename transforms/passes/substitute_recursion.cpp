#include "transforms/passes/substitute_recursion.hpp"

#include "transforms/explain/explain_sets.hpp"
#include "transforms/new_rules.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/rewrite.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

class RecursionSubstituter {
public:
  RecursionSubstituter(Grammar& grammar, PassContext& pass, Tails tails)
      : grammar_(grammar), pass_(pass), tails_(tails), new_rules_(grammar),
        recursion_(find_components(left_corner_graph(grammar, nullable_rules(grammar)))) {}

  void run(bool keep_direct) {
    const std::string_view side = pass_.log.sided("left", "right");
    if (!recursion_.has_cycle()) return pass_.log.remark("There is no {} recursion.", side);
    pass_.begin(fmt::format("{} {} recursion", keep_direct ? "Expose" : "Remove", side));
    explain_groups(recursion_, fmt::format("{} recursion runs through {{}}.", pass_.log.sided("Left", "Right")), pass_);
    for (const RuleId rule : grammar_.rules.ids()) {
      if (!recursion_.on_cycle[index(rule)]) continue;
      while (const std::optional<RuleId> earlier = earliest_head(rule)) {
        remove_direct(*earlier);
        pass_.log.say("Substitute {} at the {} of {}:", *earlier, pass_.log.sided("front", "end"), rule);
        substitute(grammar_, pass_, rule,
                   [&](const Sequence& symbols, std::size_t i) { return i == 0 && symbols[0] == *earlier; });
      }
      if (!keep_direct) remove_direct(rule);
    }
    new_rules_.arrange();
    remove_ruleless(grammar_, pass_);
  }

private:
  /// The first rule of its group, if it comes before `rule`, that `rule` begins with.
  std::optional<RuleId> earliest_head(RuleId rule) const {
    RuleId earliest = rule;
    for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
      if (alternative.symbols.empty() || !alternative.symbols[0].is_rule()) continue;
      const RuleId head = alternative.symbols[0].rule();
      if (head < earliest && recursion_.together(head, rule)) earliest = head;
    }
    return earliest == rule ? std::nullopt : std::optional(earliest);
  }

  void remove_direct(RuleId rule) {
    std::vector<Sequence> rests, others;
    for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
      const Sequence& symbols = alternative.symbols;
      if (!symbols.empty() && symbols[0] == rule)
        rests.emplace_back(symbols.begin() + 1, symbols.end());
      else
        others.push_back(symbols);
    }
    if (rests.empty()) return;
    if (others.empty()) {
      pass_.log.say("{} never ends, so it is dropped.", WholeRule{rule});
      grammar_.rules[rule].alternatives.clear();
      return;
    }
    pass_.log.say("{} is directly {}-recursive. It becomes:", WholeRule{rule}, pass_.log.sided("left", "right"));
    const RuleId tail = new_rules_.add(rule, pass_.log.sided("tail", "head"));
    fill(rule, std::move(others), tail);
    fill(tail, std::move(rests), tail);
  }

  void fill(RuleId rule, std::vector<Sequence> bodies, RuleId tail) {
    Rewrite rewrite(grammar_, pass_, rule);
    if (tails_ == Tails::no_epsilon)
      for (const Sequence& body : bodies) rewrite.add(body);
    for (Sequence& body : bodies) {
      body.emplace_back(tail);
      rewrite.add(std::move(body));
    }
    if (tails_ == Tails::epsilon && rule == tail) rewrite.add({});
    rewrite.finish();
    pass_.log.detail("{}", WholeRule{rule});
  }

  Grammar& grammar_;
  PassContext& pass_;
  Tails tails_;
  NewRules new_rules_;
  Components recursion_;
};

} // namespace

void remove_recursion_by_substitution(Grammar& grammar, PassContext& pass, Tails tails) {
  RecursionSubstituter(grammar, pass, tails).run(false);
}

void expose_recursion_by_substitution(Grammar& grammar, PassContext& pass) {
  RecursionSubstituter(grammar, pass, Tails::epsilon).run(true);
}

} // namespace pdagen::tool
