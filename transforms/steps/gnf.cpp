#include "transforms/steps/steps.hpp"

#include "transforms/markers.hpp"

namespace pdagen::tool::steps {

void gnf(Grammar& grammar, Working& working, GreibachMethod method) {
  with_markers(grammar, working, [&] { make_gnf(grammar, working, method); });
}

} // namespace pdagen::tool::steps
