#include "transforms/steps/steps.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void remove_unproductive(Grammar& grammar, PassContext& pass) { keep_productive(grammar, pass); }

} // namespace pdagen::tool::steps
