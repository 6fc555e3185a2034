#include "plan/prediction.hpp"
#include "tests/support/grammars.hpp"

#include <gtest/gtest.h>

#include <set>

namespace pdagen::test {
namespace {

using namespace tool;

/// `a:1` for one token, `a(b:1 c:2)` for more, and `a:1/2` where only a search can tell.
std::string shown(const Grammar& form, const std::vector<Case>& cases) {
  std::set<std::string> sorted;
  for (const Case& each : cases) {
    std::string text;
    for (const TerminalId id : each.terminals.members())
      text += id == form.end_of_input() ? "$" : *form.terminals[id].literal;
    for (std::size_t i = 0; i < each.candidates.size() && each.further.empty(); ++i)
      text += (i == 0 ? ':' : '/') + std::to_string(each.candidates[i] + 1);
    sorted.insert(each.further.empty() ? text : text + '(' + shown(form, each.further) + ')');
  }
  std::string text;
  for (const std::string& each : sorted) text += (text.empty() ? "" : " ") + each;
  return text;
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
  EXPECT_EQ(decision("S -> ab | ac | d"), "a(b:1 c:2) d:3");
  EXPECT_EQ(decision("S -> abc | abd | ae"), "a(b(c:1 d:2) e:3)");
}

TEST(Prediction, LooksPastTheEndOfTheRule) {
  EXPECT_EQ(decision("S -> Aab\nA -> a | ε"), "a(a:1 b:2)");
  EXPECT_EQ(decision("S -> a | ab"), "a($:1 b:2)");
}

TEST(Prediction, ListsCandidatesInOrderOfPreference) {
  EXPECT_EQ(decision("S -> AA\nA -> ε | a"), "$:1 a($:1/2 a:2)");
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
