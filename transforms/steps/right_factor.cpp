#include "transforms/steps/steps.hpp"

#include "transforms/mirror.hpp"

namespace pdagen::tool::steps {

void right_factor(Grammar& grammar, PassContext& pass) {
  mirror(grammar, pass);
  left_factor(grammar, pass);
  mirror(grammar, pass);
}

} // namespace pdagen::tool::steps
