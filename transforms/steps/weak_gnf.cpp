#include "transforms/steps/steps.hpp"

#include "transforms/markers.hpp"
#include "transforms/passes/merge_cycles.hpp"

namespace pdagen::tool::steps {

void weak_gnf(Grammar& grammar, PassContext& pass, GreibachMethod method) {
  const auto convert = [&] { with_markers(grammar, pass, [&] { make_weak_gnf(grammar, pass, method); }); };
  merging_cycles_if_large(grammar, pass, convert);
}

} // namespace pdagen::tool::steps
