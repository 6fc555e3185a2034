#include "tests/support/grammars.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

using tool::LoadedParser;

// Only a search can tell the two statements apart.
LoadedParser calls_and_stores() {
  return native("%skip / +/; s : (call | store)* ; call : e ';' ; store : e '=' ';' | '(' e ')' '!' ; e : 'x' | '(' e "
                "')' ;")
      .load();
}

std::string many_calls(std::size_t count) {
  std::string text;
  while (count-- != 0) text += "(x);";
  return text;
}

TEST(TreeMemory, ServesTheNextTreeAndChangesNone) {
  const LoadedParser parser = calls_and_stores();
  TreeMemory memory;
  std::size_t most = 0;
  for (const std::string& text :
       {many_calls(3), many_calls(30'000), std::string(), many_calls(900) + "((((((((((x))))))))))!"}) {
    auto tree = parser.parse_tree(text, {.tree_memory = &memory});
    EXPECT_EQ(memory.bytes(), 0U);
    EXPECT_EQ(to_sexpr(tree->root()), to_sexpr(parser.parse_tree(text)->root()));
    const std::size_t needed = tree->size() * 12;
    memory.recycle(std::move(*tree));
    if (needed < most) {
      EXPECT_EQ(memory.bytes(), most);
    }
    EXPECT_GE(most = memory.bytes(), needed);
  }
}

TEST(TreeMemory, KeepsTheLargerBlockThroughRejectionsAndLimits) {
  const LoadedParser parser = calls_and_stores();
  const std::string text = many_calls(5000);
  TreeMemory memory;
  memory.recycle(*parser.parse_tree(text));
  const std::size_t bytes = memory.bytes();
  memory.recycle(*parser.parse_tree("x;"));
  EXPECT_EQ(memory.bytes(), bytes);
  EXPECT_FALSE(parser.parse_tree("x; x", {.tree_memory = &memory}));
  EXPECT_EQ(memory.bytes(), bytes);
  EXPECT_TRUE(parser.parse_tree("x;", {.max_memory = bytes / 2, .tree_memory = &memory}));
  EXPECT_EQ(parser.parse_tree(text, {.max_memory = bytes / 8, .tree_memory = &memory}).error().kind,
            Error::Kind::limit);
  EXPECT_EQ(memory.bytes(), bytes);
}

TEST(TreeMemory, MayEndBeforeItsTree) {
  const LoadedParser parser = calls_and_stores();
  auto memory = std::make_unique<TreeMemory>();
  memory->recycle(*parser.parse_tree("x; x;"));
  const auto tree = parser.parse_tree("x;", {.tree_memory = memory.get()});
  memory.reset();
  EXPECT_EQ(to_sexpr(tree->root()), R"((s (call (e "x") ";")))");
}

} // namespace
} // namespace pdagen::test
