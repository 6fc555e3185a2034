#include "transforms/steps/steps.hpp"

#include "transforms/forms.hpp"
#include "transforms/markers.hpp"

namespace pdagen::tool::steps {

void ll(Grammar& grammar, Working& working) {
  with_markers(grammar, working, [&] { make_ll(grammar, working); });
}

} // namespace pdagen::tool::steps
