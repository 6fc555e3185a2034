#include "transforms/steps/steps.hpp"

#include "transforms/passes/drop_empty_phrases.hpp"

namespace pdagen::tool::steps {

void remove_epsilon(Grammar& grammar, Working& working) { drop_empty_phrases(grammar, working); }

} // namespace pdagen::tool::steps
