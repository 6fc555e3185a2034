#pragma once

#include "transforms/pass_context.hpp"

namespace pdagen::tool {

/// Turns every alternative back to front. Between two calls, a pass for the left does the same on the right.
inline void mirror(Grammar& grammar, PassContext& pass) {
  pass.log.mirror();
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives) std::ranges::reverse(alternative.symbols);
}

} // namespace pdagen::tool
