#include "transforms/steps/steps.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void proper(Grammar& grammar, Working& working) {
  remove_useless(grammar, working);
  remove_epsilon(grammar, working);
  remove_units(grammar, working);
  remove_any_useless(grammar, working);
}

} // namespace pdagen::tool::steps
