#include "transforms/steps/steps.hpp"

#include "transforms/passes/remove_useless.hpp"

namespace pdagen::tool::steps {

void remove_unproductive(Grammar& grammar, Working& working) { keep_productive(grammar, working); }

} // namespace pdagen::tool::steps
