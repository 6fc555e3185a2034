#include "plan/lookahead_automaton.hpp"

#include "grammar/graph.hpp"
#include "grammar/numbering.hpp"

namespace pdagen::tool {
namespace {

using State = LookaheadAutomaton::State;

State renumbered(const State& state, const std::vector<std::uint32_t>& numbers) {
  std::map<std::uint32_t, TerminalSet> by_target;
  for (const LookaheadAutomaton::Edge& edge : state.edges) by_target[numbers[edge.target]].insert(edge.terminals);
  State changed{state.candidates, state.skips};
  for (auto& [target, terminals] : by_target) changed.edges.push_back({std::move(terminals), target});
  return changed;
}

std::vector<std::uint32_t> closure_of(const std::vector<State>& states, const std::vector<std::uint32_t>& roots) {
  std::vector<std::uint32_t> found;
  std::vector<bool> seen(states.size());
  const auto add = [&](std::uint32_t state) {
    if (!seen[state]) found.push_back(state);
    seen[state] = true;
  };
  for (const std::uint32_t root : roots) add(root);
  for (std::size_t done = 0; done != found.size();)
    for (const LookaheadAutomaton::Edge& edge : states[found[done++]].edges) add(edge.target);
  return found;
}

} // namespace

std::vector<std::uint32_t> LookaheadAutomaton::reachable_from(std::uint32_t state) const {
  return closure_of(states, {state});
}

std::size_t LookaheadAutomaton::depth_from(std::uint32_t state) const {
  Graph graph(states.size());
  for (const std::uint32_t each : reachable_from(state)) {
    if (states[each].skips) return unbounded;
    for (const Edge& edge : states[each].edges) graph[each].push_back(edge.target);
  }
  const Components components = find_components(graph);
  if (components.has_cycle()) return unbounded;
  std::vector<std::size_t> depths(states.size());
  for (const std::vector<std::uint32_t>& members : components.members)
    for (const std::uint32_t target : graph[members[0]])
      depths[members[0]] = std::max(depths[members[0]], depths[target] + 1);
  return depths[state];
}

void LookaheadAutomaton::minimize(std::vector<std::uint32_t>& roots) {
  const std::vector<std::uint32_t> live = closure_of(states, roots);
  std::vector<std::uint32_t> classes(states.size());
  for (std::uint32_t count = 0;;) {
    Numbering<State> distinct;
    std::vector<std::uint32_t> finer(states.size());
    for (const std::uint32_t state : live) finer[state] = distinct.number_of(renumbered(states[state], classes));
    classes = std::move(finer);
    if (std::exchange(count, distinct.size()) == distinct.size()) break;
  }
  std::vector<State> merged;
  for (const std::uint32_t state : live)
    if (classes[state] == merged.size()) merged.push_back(renumbered(states[state], classes));
  states = std::move(merged);
  for (std::uint32_t& root : roots) root = classes[root];
}

} // namespace pdagen::tool
