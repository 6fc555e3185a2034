#pragma once

#include "tests/support/random_grammar.hpp"

#include <pdagen/tree.hpp>

namespace pdagen::test {

/// Tells whether a tree is one that a grammar gives to a text, with its shaping, true spans and no cycle.
class TreeJudge {
public:
  explicit TreeJudge(const RandomGrammar& grammar);

  /// What is wrong, or nothing.
  std::string fault(Node<> root, std::string_view text);

private:
  char rule_of(Node<> node) const { return grammar_.letters.find(node.name())->second; }
  char symbol_of(Node<> node) const;
  bool derives(const std::string& symbols, const std::string& children);
  std::string node_fault(Node<> node, bool is_root);

  const RandomGrammar& grammar_;
  PlainRules children_; // What each rule adds to its parent's children. A digit is a node of a written rule.
  std::map<std::pair<std::string, std::string>, bool> known_;
};

} // namespace pdagen::test
