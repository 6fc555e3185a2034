#include "transforms/steps/steps.hpp"

namespace pdagen::tool::steps {

void remove_left_recursion(Grammar& grammar, Working& working, Tails tails) {
  uncover_left_recursion(grammar, working);
  remove_recursion_by_substitution(grammar, working, tails);
}

} // namespace pdagen::tool::steps
