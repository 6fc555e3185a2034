#include "tests/frontend/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

TEST(Jflap, DeclaredEncoding) {
  const std::string file = "<?xml version='1.0' encoding='ISO-8859-1'?><structure><type>grammar</type>"
                           "<production><left>S</left><right>\xE9</right></production></structure>";
  EXPECT_EQ(reading_of("g.jff", file).rules, "S -> 'é'");
}

TEST(Jflap, Grammars) {
  const auto file = [](std::string_view type, const std::string& body) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?><!--Created with JFLAP.--><structure>&#13;\n<type>" +
           std::string(type) + "</type>\n" + body + "</structure>";
  };
  const auto rule = [](const std::string& left, const std::string& right) {
    return "<production><left>" + left + "</left>" + (right.empty() ? "<right/>" : "<right>" + right + "</right>") +
           "</production>\n";
  };
  const auto expect = [](const std::string& text, std::string_view rules, std::string_view message = "") {
    EXPECT_EQ(mismatch(reading_of("g.jff", text), {text, rules, message}), "");
  };
  expect(file("grammar", rule("S", "aSb") + rule("S", "A") + rule("A", "cA") + rule("A", "")),
         "S -> 'a' S 'b' | A; A -> 'c' A | ε");
  expect(file("grammar", rule("S", "&lt;B")), "S -> '<' B; B ->", "3:34: warning: B has no rule");
  expect(file("grammar", rule("aS", "a")), "fault", "not context-free");
  expect(file("fa", ""), "fault", "of the type 'fa'");
  expect("<structure><type>", "fault", "not well-formed XML");
}

} // namespace
} // namespace pdagen::tool
