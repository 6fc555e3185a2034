#include "plan/prediction.hpp"
#include "tests/support/grammars.hpp"

#include <gtest/gtest.h>

#include <set>

namespace pdagen::test {
namespace {

using namespace tool;

std::string joined(const std::set<std::string>& parts) {
  std::string text;
  for (const std::string& each : parts) text += (text.empty() ? "" : " ") + each;
  return text;
}

std::string shown(const Grammar& form, const TerminalSet& terminals) {
  std::string text;
  for (const TerminalId id : terminals.members()) text += id == form.end_of_input() ? "$" : *form.terminals[id].literal;
  return text;
}

std::string shown(const std::vector<std::uint32_t>& candidates) {
  std::string text;
  for (const std::uint32_t candidate : candidates) text += (text.empty() ? ':' : '/') + std::to_string(candidate + 1);
  return text;
}

/// `path` ends with the state to show. `*` is a way back to a state on it, and `~` passes over a bracket.
std::string shown(const Grammar& form, const LookaheadAutomaton& automaton, std::vector<std::uint32_t> path) {
  const LookaheadAutomaton::State& state = automaton.states[path.back()];
  if (state.edges.empty()) return shown(state.candidates);
  if (std::ranges::count(path, path.back()) > 1) return "*";
  std::set<std::string> edges;
  path.emplace_back();
  for (const LookaheadAutomaton::Edge& edge : state.edges) {
    path.back() = edge.target;
    edges.insert(shown(form, edge.terminals) + shown(form, automaton, path));
  }
  return (state.skips ? "~{" : "{") + joined(edges) + '}';
}

/// `a:1` for one token, `a{b:1 c:2}` for more, and `a:1/2` where only a search can tell.
std::string shown(const Grammar& form, const std::vector<Case>& cases) {
  std::set<std::string> parts;
  for (const Case& each : cases)
    parts.insert(shown(form, each.terminals) +
                 (each.lookahead ? shown(form, *each.lookahead, {each.state}) : shown(each.candidates)));
  return joined(parts);
}

/// How the last rule chooses.
std::string decision(const std::string& source, Form form = Form::as_is) {
  const FormGrammar grammar = textbook("%symbols letters\n" + source).form(form);
  return shown(grammar, predict(grammar)[RuleId{grammar.rules.size() - 1}]);
}

/// The most tokens that any decision of form `ll` takes, or 0 if one needs a search.
std::size_t tokens_needed(const std::string& source) {
  std::size_t most = 0;
  for (const std::vector<Case>& cases : predict(textbook("%symbols letters\n" + source).form(Form::ll))) {
    for (const Case& each : cases) {
      if (each.needs_search()) return 0;
      most = std::max(most, each.depth());
    }
  }
  return most;
}

TEST(Prediction, TakesOneTokenWhereThatIsEnough) {
  EXPECT_EQ(decision("S -> aS | bS | ε"), "$:3 a:1 b:2");
  EXPECT_EQ(decision("S -> Ax | yAz\nA -> a | ε"), "a:1 xz:2");
}

TEST(Prediction, LooksFurtherOnlyForTheTokensThatNeedIt) {
  EXPECT_EQ(decision("S -> ab | ac | d"), "a{b:1 c:2} d:3");
  EXPECT_EQ(decision("S -> abc | abd | ae"), "a{b{c:1 d:2} e:3}");
}

TEST(Prediction, LooksPastTheEndOfTheRule) {
  EXPECT_EQ(decision("S -> Aab\nA -> a | ε"), "a{a:1 b:2}");
  EXPECT_EQ(decision("S -> a | ab"), "a{$:1 b:2}");
}

TEST(Prediction, ReadsOnInLoops) {
  EXPECT_EQ(decision("%start S\nA -> aA | ε\nS -> Ax | Ay"), "a{a* x:1 y:2} x:1 y:2");
}

TEST(Prediction, PassesOverBrackets) {
  EXPECT_EQ(decision("%start S\nB -> (B)B | ε\nS -> (B)x | (B)y"), "(~{){x:1 y:2}}");
}

TEST(Prediction, ListsCandidatesInOrderOfPreference) {
  EXPECT_EQ(decision("S -> AA\nA -> ε | a"), "$:1 a{$:1/2 a:2}");
  EXPECT_EQ(decision("S -> AA\nA -> ε | a", Form::ll), "$:1 a:2/1");
}

TEST(Prediction, NeedsNoMoreThanFormLlLeaves) {
  EXPECT_EQ(tokens_needed("E -> E+T | T\nT -> T*F | F\nF -> (E) | n"), 1U);
  EXPECT_EQ(tokens_needed("E -> T+E | T-E | T\nT -> (E) | n"), 1U);
  EXPECT_EQ(tokens_needed("S -> Ax | By\nA -> na\nB -> nb"), 1U);
  EXPECT_EQ(tokens_needed("S -> L,;\nL -> L,n | n"), 2U);
  EXPECT_EQ(tokens_needed("S -> Labcx\nL -> Labcy | ε"), 4U);
  EXPECT_EQ(tokens_needed("S -> aSa | bSb | ε"), 0U);
  EXPECT_EQ(tokens_needed("S -> iS | iSeS | x"), 0U);
}

} // namespace
} // namespace pdagen::test
