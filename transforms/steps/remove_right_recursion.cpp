#include "transforms/steps/steps.hpp"

#include "transforms/mirror.hpp"

namespace pdagen::tool::steps {

void remove_right_recursion(Grammar& grammar, Working& working, Tails tails) {
  mirror(grammar, working);
  remove_left_recursion(grammar, working, tails);
  mirror(grammar, working);
}

} // namespace pdagen::tool::steps
