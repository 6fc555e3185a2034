#include "transforms/steps/steps.hpp"

#include "transforms/mirror.hpp"

namespace pdagen::tool::steps {

void remove_right_recursion(Grammar& grammar, PassContext& pass, Tails tails) {
  mirror(grammar, pass);
  remove_left_recursion(grammar, pass, tails);
  mirror(grammar, pass);
}

} // namespace pdagen::tool::steps
