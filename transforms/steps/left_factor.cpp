#include "transforms/steps/steps.hpp"

#include "transforms/passes/factor_prefixes.hpp"

namespace pdagen::tool::steps {

void left_factor(Grammar& grammar, PassContext& pass) {
  pass.begin(std::string(pass.log.sided("Factor out common prefixes", "Factor out common suffixes")));
  NewRules new_rules(grammar);
  factor_prefixes(grammar, new_rules, pass, nullptr);
  new_rules.arrange();
}

} // namespace pdagen::tool::steps
