// The exercises in textbook.toml.

#include "frontend/print.hpp"
#include "grammar/first_follow.hpp"
#include "tests/support/reading.hpp"
#include "tests/transforms/definitions.hpp"

#include <toml++/toml.h>

#include <fstream>
#include <sstream>

namespace pdagen::test {
namespace {

using namespace tool;

const toml::array& cases() {
  static const toml::table file = toml::parse_file(PDAGEN_SOURCE "/tests/transforms/textbook.toml");
  return *file["case"].as_array();
}

std::string source_of(const toml::table& exercise) {
  if (const auto text = exercise["grammar"].value<std::string>()) return *text;
  std::ostringstream text;
  text << std::ifstream(PDAGEN_SOURCE "/" + exercise["file"].value<std::string>().value()).rdbuf();
  return text.str();
}

std::vector<std::string> new_names(const Grammar& grammar, const Grammar& before) {
  std::vector<std::string> names;
  for (const Rule& rule : grammar.rules)
    if (std::ranges::count(before.rules, rule.name, &Rule::name) == 0) names.push_back(rule.name);
  std::ranges::sort(names);
  return names;
}

bool same_up_to_new_names(const Grammar& got, const Grammar& wanted, const Grammar& before) {
  const std::vector<std::string> from = new_names(got, before);
  std::vector<std::string> to = new_names(wanted, before);
  if (from.size() != to.size()) return false;
  do {
    Renaming renamed;
    for (std::size_t i = 0; i < from.size(); ++i) renamed[from[i]] = to[i];
    if (productions(got, renamed) == productions(wanted)) return true;
  } while (std::ranges::next_permutation(to).found);
  return false;
}

void check_run(const Grammar& before, const toml::table& run, std::size_t length) {
  const std::string steps = run["steps"].value<std::string>().value();
  SCOPED_TRACE(steps);
  const Grammar got = after(before, steps);
  EXPECT_TRUE(same_language(before, got, length));
  EXPECT_TRUE(keeps_promise(got, steps.substr(steps.rfind(' ') + 1)));
  const toml::array* gives = run["gives"].as_array();
  if (gives == nullptr) return;
  if (gives->empty()) {
    EXPECT_EQ(print_textbook(got), "%start S\n");
    return;
  }
  std::string wanted;
  for (const toml::node& line : *gives) wanted += line.value<std::string>().value() + '\n';
  const Grammar trimmed = run["trim"].value_or(false) ? after(got, "remove-useless") : got;
  EXPECT_TRUE(same_up_to_new_names(trimmed, grammar_of("g.cfg", wanted), before)) << print_textbook(trimmed);
}

TEST(Textbook, StepsGiveTheAnswersOfCourses) {
  ASSERT_FALSE(cases().empty());
  for (const toml::node& node : cases()) {
    const toml::table& exercise = *node.as_table();
    if (!exercise.contains("runs")) continue;
    SCOPED_TRACE(source_of(exercise));
    for (const toml::node& run : *exercise["runs"].as_array())
      check_run(grammar_of("g.cfg", source_of(exercise)), *run.as_table(), exercise["length"].value_or(std::size_t{7}));
  }
}

template <class SetOf> void check_sets(const Grammar& grammar, const toml::table* wanted, SetOf set_of) {
  if (wanted == nullptr) return;
  for (const auto& [name, terminals] : *wanted) {
    const auto rule = std::ranges::find(grammar.rules, name.str(), &Rule::name) - grammar.rules.begin();
    const TerminalSet& set = set_of(RuleId{static_cast<std::uint32_t>(rule)});
    std::set<std::string> got, expected;
    for (const TerminalId terminal : IdRange<TerminalId>{0, grammar.terminals.size() + 1})
      if (set.contains(terminal)) got.insert(name_of(grammar, terminal));
    std::istringstream words(terminals.value_or(std::string()));
    for (std::string word; words >> word;) expected.insert("'" + word + "'");
    EXPECT_EQ(got, expected) << name.str();
  }
}

TEST(Textbook, FirstAndFollowAreThoseOfCourses) {
  for (const toml::node& node : cases()) {
    const toml::table& exercise = *node.as_table();
    SCOPED_TRACE(source_of(exercise));
    const Grammar grammar = grammar_of("g.cfg", source_of(exercise));
    const FirstSets first(grammar);
    const auto follow = follow_sets(grammar, first);
    check_sets(grammar, exercise["first"].as_table(), [&](RuleId rule) { return first.of(rule); });
    check_sets(grammar, exercise["follow"].as_table(), [&](RuleId rule) { return follow[rule]; });
  }
}

} // namespace
} // namespace pdagen::test
