#include "transforms/steps/steps.hpp"

#include "transforms/passes/drop_empty_phrases.hpp"

namespace pdagen::tool::steps {

void remove_epsilon(Grammar& grammar, PassContext& pass) { drop_empty_phrases(grammar, pass); }

} // namespace pdagen::tool::steps
