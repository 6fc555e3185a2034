#include "tests/samples/sample.hpp"

#include <fmt/format.h>

#include <sstream>

namespace pdagen::test {
namespace {

/// Reads a node of an S-expression, and gives the grouping of each child.
std::vector<std::string> grouped_children(std::istream& tree) {
  std::vector<std::string> children;
  while (tree && tree.peek() != ' ' && tree.peek() != ')') tree.get();
  while (tree.get() == ' ') {
    std::string child;
    if (tree.peek() == '(') {
      const std::vector<std::string> parts = grouped_children(tree);
      child = parts.size() > 1 ? fmt::format("⟨{}⟩", fmt::join(parts, " ")) : fmt::format("{}", fmt::join(parts, ""));
    } else {
      tree.get();
      for (char c = 0; tree.get(c) && c != '"';) {
        if (c == '\\' && tree.get(c) && c == 'n') c = '\n';
        child += c;
      }
    }
    if (!child.empty() && child != "\n") children.push_back(child);
  }
  return children;
}

} // namespace

void Sample::expect_readings(const std::vector<Reading>& readings) const {
  std::vector<std::string> texts;
  for (const Reading& reading : readings) texts.push_back(reading.text);
  const std::vector<std::string> trees = trees_of(texts);
  for (std::size_t i = 0; i < readings.size(); ++i) {
    SCOPED_TRACE(texts[i]);
    std::istringstream tree(trees[i]);
    EXPECT_EQ(fmt::format("{}", fmt::join(grouped_children(tree), " ")), readings[i].grouping) << trees[i];
    if (!readings[i].rule.empty()) {
      EXPECT_TRUE(contains(trees[i], "(" + readings[i].rule + " "));
    }
  }
}

void Sample::expect_accepted(const std::vector<std::string>& texts) const {
  const std::vector<std::string> trees = trees_of(texts);
  for (std::size_t i = 0; i < texts.size(); ++i) EXPECT_TRUE(trees[i].starts_with('(')) << texts[i];
}

void Sample::expect_rejected(const std::vector<std::string>& texts) const {
  const std::vector<std::string> trees = trees_of(texts);
  for (std::size_t i = 0; i < texts.size(); ++i) EXPECT_EQ(trees[i], "rejected") << texts[i];
}

std::string Sample::example(const std::string& name) const {
  return output_of(fmt::format(R"(cat "$SOURCE/samples/{}/{}")", language_, name));
}

std::vector<std::string> Sample::trees_of(const std::vector<std::string>& texts) const {
  std::string command = fmt::format(R"(pdagen parse "$SOURCE/samples/{0}/{0}.pdg" --format sexpr)", language_);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    write(std::to_string(i), texts[i]);
    command += fmt::format(" {}", i);
  }
  const Ran ran = run(command);
  EXPECT_LE(ran.status, 1) << ran.err;
  EXPECT_FALSE(contains(ran.err, "warning:"));
  std::vector<std::string> trees(texts.size());
  std::istringstream lines(ran.out);
  for (std::string& tree : trees) std::getline(lines, tree);
  return trees;
}

} // namespace pdagen::test
