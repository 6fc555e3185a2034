#include "transforms/steps/steps.hpp"

#include "transforms/forms.hpp"
#include "transforms/markers.hpp"

namespace pdagen::tool::steps {

void ll(Grammar& grammar, PassContext& pass) {
  with_markers(grammar, pass, [&] { make_ll(grammar, pass); });
}

} // namespace pdagen::tool::steps
