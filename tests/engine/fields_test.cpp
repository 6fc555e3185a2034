// Fields, and the ways through a tree.

#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeated.hpp"

#include <gtest/gtest.h>

#include <random>

namespace pdagen::test {
namespace {

using namespace tool;

/// Binds each use of a symbol that has a node to the symbol's own name, but for `'b'`.
WrittenGrammar with_own_names_bound(WrittenGrammar grammar) {
  for (Rule& rule : grammar.rules)
    if (rule.shape == NodeShape::unless_single) rule.shape = NodeShape::always;
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives) {
      Annotations notes = alternative.annotations ? *alternative.annotations : Annotations{};
      for (std::size_t i = 0; i != alternative.symbols.size(); ++i) {
        const Symbol symbol = alternative.symbols[i];
        if (symbol.is_rule() ? grammar.rules[symbol.rule()].shape == NodeShape::always
                             : name_of(grammar, symbol) != "'b'")
          notes.bindings.push_back({i, name_of(grammar, symbol)});
      }
      alternative.annotations = std::make_shared<const Annotations>(std::move(notes));
    }
  return grammar;
}

TEST(Fields, NameTheRightChildrenInEveryForm) {
  std::size_t named = 0;
  for (const unsigned seed : seeds(30)) {
    const RandomGrammar random = random_grammar(seed);
    const GrammarFile file{random.file, random.source};
    const WrittenGrammar grammar = with_own_names_bound(file.read());
    for (const Form form : file.forms()) {
      Diagnostics diagnostics;
      const LoadedParser parser(grammar, to_form(grammar, form, diagnostics), diagnostics);
      for (const std::string& text : texts_for(random, seed)) {
        const auto tree = parser.parse_tree(text);
        for (std::size_t i = 0; tree && i + 1 < tree->size(); ++i, ++named)
          ASSERT_EQ(tree->node(i).field_name(), tree->node(i).name() == "'b'" ? "" : tree->node(i).name())
              << random.source << "\non '" << text << "' in form " << name_of(form);
      }
    }
  }
  EXPECT_GT(named, 10'000U);
}

TEST(Fields, OfARecursiveRuleWithNoNodeAreGivenOnce) {
  const LoadedParser parser = native("s : _list ; _list : all=_list ',' item='a' | item='a' ;").load();
  const std::string text = repeated("a,", 200'000) + 'a';
  const auto tree = parser.parse_tree(text);
  EXPECT_EQ(tree->root().children(tree->node(0).field()).size(), 200'001U);
  EXPECT_EQ(tree->node(0).field_name(), "item");
}

TEST(Nodes, KnowTheirChildrenAndParents) {
  const LoadedParser parser = native("s : ('(' s ')' | 'a')* ;").load();
  std::mt19937 random(1);
  std::string text;
  std::size_t open = 0;
  while (text.size() < 20'000 || open != 0) {
    const auto draw = random() % 16;
    text += draw < 2 && text.size() < 20'000 ? '(' : draw < 5 && open != 0 ? ')' : 'a';
    open += text.back() == '(' ? 1 : 0;
    open -= text.back() == ')' ? 1 : 0;
  }
  const auto tree = parser.parse_tree(text);
  EXPECT_FALSE(tree->root().parent());
  tree->root().walk([](Node<> node) {
    const std::vector<Node<>> children(node.each_child().begin(), node.each_child().end());
    EXPECT_TRUE(children == node.children());
    for (const Node<> child : children) EXPECT_TRUE(child.parent() == node);
  });
}

TEST(Nodes, CanBeWalkedPast) {
  const LoadedParser parser = native("s : ('(' s ')' | 'a')* ;").load();
  const auto tree = parser.parse_tree("a(a(a))a");
  std::string entered, left;
  const auto enter = [&](Node<> node) {
    entered += node.is_token() ? node.text() : "s";
    return node == tree->root() ? Walk::into_children : Walk::past_children;
  };
  tree->root().walk(enter, [&](Node<> node) { left += node.is_token() ? node.text() : "s"; });
  EXPECT_EQ(entered, "sa(s)a");
  EXPECT_EQ(left, "a(s)as");
}

} // namespace
} // namespace pdagen::test
