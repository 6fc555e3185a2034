#include "transforms/steps/steps.hpp"

namespace pdagen::tool::steps {

void remove_left_recursion(Grammar& grammar, PassContext& pass, Tails tails) {
  uncover_left_recursion(grammar, pass);
  remove_recursion_by_substitution(grammar, pass, tails);
}

} // namespace pdagen::tool::steps
