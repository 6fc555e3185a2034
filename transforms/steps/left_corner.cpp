#include "transforms/steps/steps.hpp"

#include "transforms/cut_cycles.hpp"
#include "transforms/left_corner.hpp"
#include "transforms/markers.hpp"
#include "transforms/remove_useless.hpp"
#include "transforms/split_empty_prefixes.hpp"

namespace pdagen::tool::steps {

void left_corner(Grammar& grammar, Working& working) {
  with_markers(grammar, working, [&] {
    NewRules new_rules(grammar);
    split_empty_prefixes(grammar, new_rules, working, SplitScope::recursion);
    cut_cycles(grammar, working);
    LeftCorner(grammar, new_rules, working).remove_left_recursion();
    new_rules.arrange();
    tool::remove_useless(grammar);
  });
}

} // namespace pdagen::tool::steps
