#include "transforms/steps/steps.hpp"

#include "transforms/mirror.hpp"

namespace pdagen::tool::steps {

void right_factor(Grammar& grammar, Working& working) {
  mirror(grammar, working);
  left_factor(grammar, working);
  mirror(grammar, working);
}

} // namespace pdagen::tool::steps
