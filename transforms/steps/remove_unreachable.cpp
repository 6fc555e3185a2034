#include "transforms/steps/steps.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void remove_unreachable(Grammar& grammar, PassContext& pass) { keep_reachable(grammar, pass); }

} // namespace pdagen::tool::steps
