#include "transforms/steps/steps.hpp"

#include "transforms/markers.hpp"

namespace pdagen::tool::steps {

void weak_gnf(Grammar& grammar, Working& working, GreibachMethod method) {
  with_markers(grammar, working, [&] { make_weak_gnf(grammar, working, method); });
}

} // namespace pdagen::tool::steps
