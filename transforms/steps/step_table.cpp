#include "transforms/steps/apply_steps.hpp"
#include "transforms/steps/steps.hpp"

namespace pdagen::tool {
namespace {

template <auto run> void plain(Grammar& grammar, PassContext& pass, std::string_view /*argument*/) {
  run(grammar, pass);
}

template <auto run> void with_tails(Grammar& grammar, PassContext& pass, std::string_view variant) {
  run(grammar, pass, variant == "no-epsilon" ? Tails::no_epsilon : Tails::epsilon);
}

template <auto run> void with_method(Grammar& grammar, PassContext& pass, std::string_view variant) {
  run(grammar, pass,
      variant == "substitution"  ? GreibachMethod::substitution
      : variant == "left-corner" ? GreibachMethod::left_corner
                                 : GreibachMethod::automatic);
}

void cnf_in_order(Grammar& grammar, PassContext& pass, std::string_view variant) {
  steps::cnf(grammar, pass, variant == "classic" ? steps::ChomskyOrder::classic : steps::ChomskyOrder::splitting_first);
}

constexpr bool for_fragments = true;
constexpr std::string_view use_cnf = "use cnf, which splits long alternatives first";
constexpr std::string_view use_corners = "use left-corner or ll, whose size is polynomial";
constexpr std::string_view use_ll = "use ll, which stays near the grammar's own size";

} // namespace

const std::vector<StepDefinition>& all_steps() {
  using namespace steps;
  // clang-format off
  static const std::vector<StepDefinition> table = {
      {"remove-unproductive", "", {}, "Drop nonterminals that derive no string", "", plain<remove_unproductive>},
      {"remove-unreachable", "", {}, "Drop what the start symbol never reaches", "", plain<remove_unreachable>},
      {"remove-useless", "", {}, "Those two, in that order", "", plain<steps::remove_useless>},
      {"remove-epsilon", "", {}, "No empty alternative, but for an unused start", use_cnf, plain<remove_epsilon>},
      {"remove-units", "", {}, "No alternative that is one nonterminal",
       "use remove-cycles, which replaces only the unit rules on cycles", plain<remove_units>},
      {"remove-cycles", "", {}, "No nonterminal that derives itself", use_corners, plain<remove_cycles>},
      {"proper", "", {}, "Nothing useless, empty or unit", use_cnf, plain<proper>},
      {"inline", "RULE", {}, "Replace a nonterminal by its alternatives",
       "use left-factor first, so that there are fewer alternatives to copy", inline_rule, for_fragments},
      {"extract", "SYMBOLS", {}, "Give a sequence a rule of its own", "", extract, for_fragments},
      {"expose-left-recursion", "", {}, "Make indirect left recursion direct", use_corners,
       plain<expose_left_recursion>, for_fragments},
      {"remove-left-recursion", "", {"no-epsilon"}, "No left recursion, by substitution", use_corners,
       with_tails<remove_left_recursion>, for_fragments},
      {"left-corner", "", {}, "No left recursion, in polynomial size", "", plain<left_corner>, for_fragments},
      {"remove-right-recursion", "", {"no-epsilon"}, "No right recursion, by substitution",
       "use left-factor or right-factor first, so that there are fewer alternatives to copy",
       with_tails<remove_right_recursion>, for_fragments},
      {"left-factor", "", {}, "No two alternatives that begin alike", "", plain<left_factor>, for_fragments},
      {"right-factor", "", {}, "No two alternatives that end alike", "", plain<right_factor>, for_fragments},
      {"new-start", "", {}, "A start symbol that no rule uses", "", plain<new_start>},
      {"cnf", "", {"classic"}, "Chomsky normal form", "", cnf_in_order},
      {"gnf", "", {"substitution", "left-corner"}, "Greibach normal form", use_ll, with_method<gnf>},
      {"weak-gnf", "", {"substitution", "left-corner"}, "Every alternative begins with a terminal", use_ll,
       with_method<weak_gnf>},
      {"ll", "", {}, "The form that parsers run by default", "", plain<ll>, for_fragments},
  };
  // clang-format on
  return table;
}

} // namespace pdagen::tool
