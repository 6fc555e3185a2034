#include "transforms/steps/steps.hpp"

#include "transforms/markers.hpp"
#include "transforms/passes/merge_cycles.hpp"

namespace pdagen::tool::steps {

void weak_gnf(Grammar& grammar, Working& working, GreibachMethod method) {
  const auto convert = [&] { with_markers(grammar, working, [&] { make_weak_gnf(grammar, working, method); }); };
  merging_cycles_if_large(grammar, working, convert);
}

} // namespace pdagen::tool::steps
