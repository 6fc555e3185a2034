#include "tests/support/tree_judge.hpp"

#include <fmt/core.h>

namespace pdagen::test {
namespace {

char node_of(char rule) { return static_cast<char>(rule - 'A' + '0'); }

} // namespace

TreeJudge::TreeJudge(const RandomGrammar& grammar) : grammar_(grammar), children_(grammar.rules) {
  for (auto& [rule, alternatives] : children_)
    if (!grammar.without_node.contains(rule)) alternatives = {{node_of(rule)}};
  // A `?rule` also stands for any single child, which may be that of another `?rule`.
  for (std::size_t round = 0; round < grammar.without_single_node.size(); ++round)
    for (const char rule : grammar.without_single_node)
      for (const std::string& symbols : grammar.rules.at(rule))
        for (const std::string child : {"a", "b", "c", "0", "1", "2", "3"})
          if (std::ranges::count(children_[rule], child) == 0 && Earley(children_, symbols).accepts(child))
            children_[rule].push_back(child);
}

char TreeJudge::symbol_of(Node<> node) const { return node.is_token() ? node.name()[1] : node_of(rule_of(node)); }

bool TreeJudge::derives(const std::string& symbols, const std::string& children) {
  const auto [found, is_new] = known_.try_emplace({symbols, children});
  if (is_new) found->second = Earley(children_, symbols).accepts(children);
  return found->second;
}

std::string TreeJudge::node_fault(Node<> node, bool is_root) {
  const char rule = rule_of(node);
  std::string children;
  for (const Node<> child : node.children()) children += symbol_of(child);
  if (grammar_.without_node.contains(rule) && !is_root) return "should have no node";
  if (grammar_.without_single_node.contains(rule) && children.size() == 1) return "has a single child";
  if (!derives(grammar_.rules.at(rule).at(node.alternative() - 1), children)) return "has the wrong children";
  bool cycle = false;
  node.walk([&](Node<> below) {
    cycle = cycle || (below != node && below.name() == node.name() && below.text() == node.text());
  });
  return cycle ? "derives itself" : "";
}

std::string TreeJudge::fault(Node<> root, std::string_view text) {
  if (grammar_.without_node.contains('A') ? symbol_of(root) != node_of('A') : !derives("A", {symbol_of(root)}))
    return "the root is wrong";
  std::string leaves, found;
  std::vector<std::size_t> begins;
  const auto leave = [&](Node<> node) {
    if (node.is_token()) leaves += symbol_of(node);
    std::string wrong = node.is_token() ? "" : node_fault(node, node == root);
    if (node.span().begin != begins.back() || node.span().end != leaves.size()) wrong = "has the wrong span";
    if (!wrong.empty()) found += fmt::format("{} at {} {}; ", node.name(), begins.back(), wrong);
    begins.pop_back();
  };
  root.walk([&](Node<>) { begins.push_back(leaves.size()); }, leave);
  return leaves == text ? found : "the leaves are " + leaves;
}

} // namespace pdagen::test
