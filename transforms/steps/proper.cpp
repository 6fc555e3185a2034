#include "transforms/steps/steps.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void proper(Grammar& grammar, PassContext& pass) {
  remove_useless(grammar, pass);
  remove_epsilon(grammar, pass);
  remove_units(grammar, pass);
  remove_any_useless(grammar, pass);
}

} // namespace pdagen::tool::steps
