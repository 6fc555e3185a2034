#include "transforms/steps/steps.hpp"

#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void remove_units(Grammar& grammar, Working& working) {
  working.begin("Remove unit rules");
  working.say("A nonterminal with unit rules takes the other alternatives of all that it reaches through them.");
  replace_units(grammar, working, [](RuleId, RuleId) { return true; });
  remove_ruleless(grammar, working);
}

} // namespace pdagen::tool::steps
