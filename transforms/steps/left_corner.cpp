#include "transforms/steps/steps.hpp"

#include "transforms/markers.hpp"
#include "transforms/passes/cut_cycles.hpp"
#include "transforms/passes/left_corner.hpp"
#include "transforms/passes/remove_useless.hpp"
#include "transforms/passes/split_empty_prefixes.hpp"

namespace pdagen::tool::steps {

void left_corner(Grammar& grammar, PassContext& pass) {
  with_markers(grammar, pass, [&] {
    NewRules new_rules(grammar);
    split_empty_prefixes(grammar, new_rules, pass, SplitScope::recursion);
    cut_cycles(grammar, pass);
    LeftCorner(grammar, new_rules, pass).remove_left_recursion();
    new_rules.arrange();
    tool::remove_useless(grammar);
  });
}

} // namespace pdagen::tool::steps
