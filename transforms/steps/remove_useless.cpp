#include "transforms/steps/steps.hpp"

namespace pdagen::tool::steps {

/// In the other order, rules that only unproductive ones use would stay.
void remove_useless(Grammar& grammar, Working& working) {
  remove_unproductive(grammar, working);
  remove_unreachable(grammar, working);
}

} // namespace pdagen::tool::steps
