#include "transforms/steps/steps.hpp"

#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void remove_units(Grammar& grammar, PassContext& pass) {
  pass.begin("Remove unit rules");
  pass.log.say("A nonterminal with unit rules takes the other alternatives of all that it reaches through them.");
  replace_units(grammar, pass, [](RuleId, RuleId) { return true; });
  remove_ruleless(grammar, pass);
}

} // namespace pdagen::tool::steps
