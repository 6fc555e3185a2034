// The runtime's writers of trees and errors.

#include "tests/sandbox/sandbox.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/repeated.hpp"

#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

using namespace std::string_literals;

tool::LoadedParser load(std::string_view grammar) { return native(std::string(grammar)).load(); }

TEST(Format, OneTreeInEveryFormat) {
  const auto parser = load(R"(%token N /[0-9&]+/; s : gap '"' N -> quote ; gap : %empty ;)");
  const auto tree = parser.parse_tree("\"1&");
  EXPECT_EQ(to_sexpr(tree->root()), R"((s (gap) "\"" "1&"))");
  EXPECT_EQ(to_sexpr(tree->root().children().back()), R"("1&")");
  EXPECT_EQ(to_json(tree->root()), R"({"rule":"s","alt":1,"children":[{"rule":"gap","alt":1,"children":[]},)"
                                   R"({"token":"'\"'","text":"\"","offset":0},{"token":"N","text":"1&","offset":1}],)"
                                   R"("label":"quote"})");
  EXPECT_EQ(to_outline(tree->root()), "s -> quote\n├─ gap ε\n├─ \"\\\"\"\n└─ N \"1&\"\n");
  EXPECT_EQ(to_dot(tree->root()), R"(digraph tree {
  ordering=out;
  n0 [label="s -> quote"];
  n1 [label="gap"];
  n0 -> n1;
  n2 [label="\"\\\"\"", shape=box];
  n0 -> n2;
  n3 [label="N \"1&amp;\"", shape=box];
  n0 -> n3;
}
)");
}

TEST(Format, AnyBytesComeOutHarmless) {
  struct Case {
    std::string bytes, json, outline;
  };
  const Case cases[] = {
      {"é€😀", "é€😀", "é€😀"},
      {"\\\n\r\t\b\f\v", R"(\\\n\r\t\b\f\u000b)", R"(\\\n\r\t\b\f\u000b)"},
      {"\0\x1B\x7F"s, R"(\u0000\u001b\u007f)", R"(\u0000\u001b\u007f)"},
      {"\xC2\x9B\xE2\x80\xA8", R"(\u009b\u2028)", R"(\u009b\u2028)"},
      {"\xC0\x80", R"(\ufffd\ufffd)", R"(\xc0\x80)"},
      {"\xE0\x9F\xBF", R"(\ufffd\ufffd\ufffd)", R"(\xe0\x9f\xbf)"},
      {"\xED\xA0\x80", R"(\ufffd\ufffd\ufffd)", R"(\xed\xa0\x80)"},
      {"\xF4\x90\x80\x80", R"(\ufffd\ufffd\ufffd\ufffd)", R"(\xf4\x90\x80\x80)"},
      {"\xE2\x82", R"(\ufffd\ufffd)", R"(\xe2\x82)"},
  };
  const auto parser = load(R"(%bytes; %token T /[\x00-\xFF]+/; s : T ;)");
  for (const Case& each : cases) {
    const auto tree = parser.parse_tree(each.bytes);
    EXPECT_EQ(to_sexpr(tree->root()), "(s \"" + each.json + "\")");
    EXPECT_EQ(to_outline(tree->root()), "s\n└─ T \"" + each.outline + "\"\n");
  }
}

TEST(Format, ADeepTreeGivesLinearOutput) {
  constexpr std::size_t depth = 100'000;
  const auto parser = load("s : s 'x' | 'x' ;");
  const std::string text(depth, 'x');
  const auto tree = parser.parse_tree(text);
  EXPECT_TRUE(to_sexpr(tree->root()) == repeated("(s ", depth) + "\"x\")" + repeated(" \"x\")", depth - 1));
  const std::string outline = to_outline(tree->root());
  EXPECT_TRUE(contains(outline.substr(0, 5000), "\n[+32] ├─ s\n[+32] │  ├─ s\n"));
  for (const std::string& written : {outline, to_json(tree->root()), to_dot(tree->root())})
    EXPECT_LT(written.size(), 150 * tree->size());
}

TEST(Format, AnErrorAsJson) {
  Error error{.offset = 3, .line = 2, .column = 1, .expected = {"'\"'", "$end"}, .message = "no\x1B"};
  EXPECT_EQ(to_json(error), R"({"offset":3,"line":2,"column":1,"expected":["'\"'","$end"],"message":"no\u001b"})");
  error.kind = Error::Kind::limit;
  EXPECT_TRUE(contains(to_json(error), R"(,"limit":true})"));
}

TEST(Format, TheCaretStandsUnderItsPlace) {
  struct Case {
    std::string before, culprit, after, shown, caret;
  };
  const Case cases[] = {
      {"one\r\na ", "bad", " c\r\nthree", "a bad c", "  ^~~"},
      {"one\ra ", "b\nc", "", "a b", "  ^"},
      {"", "", "", "", "^"},
      {"ab", "", "", "ab", "  ^"},
      {"ab\n", "", "", "", "^"},
      {"\ta", "x", "", "    ax", "     ^"},
      {"\xEF\xBB\xBFé", "x", "", "éx", " ^"},
      {"日本e\xCC\x81", "語", "", "日本e\xCC\x81語", "     ^~"},
      {"\x1B", "\xFF", "", R"(\u001b\xff)", "      ^~~~"},
      {repeated("€", 1000), "x", repeated("y", 1000), "..." + repeated("€", 27) + 'x' + repeated("y", 79) + "...",
       repeated(" ", 30) + '^'},
  };
  for (const Case& each : cases) {
    const Error error{
        .offset = each.before.size(), .length = each.culprit.size(), .line = 7, .column = 9, .message = "no"};
    EXPECT_EQ(render_error(error, each.before + each.culprit + each.after, "f"),
              "f:7:9: error: no\n    7 | " + each.shown + "\n      | " + each.caret + '\n');
  }
}

} // namespace
} // namespace pdagen::test
