#include "codegen/layout/lexer_layout.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_tests_in_a_row = 3;
/// A branch on this many bytes, such as all letters, is likely. A test for it is easier to predict than a jump table.
constexpr std::size_t most_cases = 16;
constexpr std::size_t most_inlined_scan_states = 32, most_inlined_reader_states = 10;
constexpr std::size_t largest_inlining_form = 150, largest_form_that_inlines_loops = 80;

std::size_t byte_count(const DirectBranch& branch) { return branch.bytes.count(); }

/// If `complete`, the byte is known to fit one of the branches.
Dispatch dispatch_of(const TokenAutomaton& automaton, std::vector<DirectBranch> branches, bool complete) {
  Dispatch dispatch;
  if (complete && !branches.empty()) {
    const auto smallest = std::ranges::min_element(branches, {}, byte_count);
    dispatch.otherwise = *smallest;
    branches.erase(smallest);
  }
  for (const DirectBranch& branch : branches) {
    if (!automaton.bytes && is_wide(branch.bytes))
      dispatch.wide_tests.push_back(branch);
    else
      (byte_count(branch) > most_cases ? dispatch.tests : dispatch.cases).push_back(branch);
  }
  if (dispatch.cases.size() <= most_tests_in_a_row) {
    dispatch.tests.insert(dispatch.tests.end(), dispatch.cases.begin(), dispatch.cases.end());
    dispatch.cases.clear();
  }
  std::ranges::stable_sort(dispatch.wide_tests, std::greater(), byte_count);
  return dispatch;
}

StateFunction lay_out_scan(const TokenAutomaton& automaton, const DirectPlan& plan, bool fused) {
  StateFunction scan;
  std::vector<DirectBranch> entries;
  for (const DirectMode& mode : plan.modes) {
    scan.starts.push_back(dispatch_of(automaton, mode.starts, true));
    entries.insert(entries.begin(), mode.starts.begin(), mode.starts.end());
  }
  scan.states = states_behind(plan, entries);
  scan.is_inline = !fused && !plan.has_modes() && scan.states.size() <= most_inlined_scan_states;
  return scan;
}

} // namespace

LexerLayout lay_out_lexer(const TokenAutomaton& automaton, bool fused, std::size_t form_size) {
  LexerLayout layout{plan_direct_lexer(automaton, fused)};
  const DirectPlan& plan = layout.plan;
  // A language without keywords is likely a data format, which programs indent, and regularly.
  layout.expects_indentation = automaton.keywords.empty();
  // A descent parser calls `advance` wherever its grammar has a terminal, so inlining pays only where that is a few
  // places, and the work between tokens is slight.
  layout.inlines_advance =
      !plan.has_modes() && (!fused || (automaton.keywords.empty() && form_size <= largest_inlining_form));
  // In more places than a data format has, the copies of its loops take long to compile and gain next to nothing.
  layout.calls_for_loops = fused && layout.inlines_advance && form_size > largest_form_that_inlines_loops;

  for (const auto& [number, state] : plan.states)
    layout.dispatches[number] = dispatch_of(automaton, state.branches, false);
  if (plan.has_modes() || !plan.modes[0].starts.empty()) layout.scan = lay_out_scan(automaton, plan, fused);
  for (const auto& [token, branches] : plan.unread) {
    StateFunction& reader = layout.readers[token];
    reader.starts = {dispatch_of(automaton, branches, true)};
    reader.states = states_behind(plan, branches);
    reader.is_inline =
        layout.inlines_advance && !layout.calls_for_loops && reader.states.size() <= most_inlined_reader_states;
  }
  return layout;
}

} // namespace pdagen::tool
