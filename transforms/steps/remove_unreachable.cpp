#include "transforms/steps/steps.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void remove_unreachable(Grammar& grammar, Working& working) { keep_reachable(grammar, working); }

} // namespace pdagen::tool::steps
