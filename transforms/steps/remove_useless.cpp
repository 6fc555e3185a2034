#include "transforms/steps/steps.hpp"

namespace pdagen::tool::steps {

/// In the other order, rules that only unproductive ones use would stay.
void remove_useless(Grammar& grammar, PassContext& pass) {
  remove_unproductive(grammar, pass);
  remove_unreachable(grammar, pass);
}

} // namespace pdagen::tool::steps
