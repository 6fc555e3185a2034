#include "tests/support/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

Reading jflap_rule(const std::string& declaration, const std::string& right) {
  return reading_of("g.jff", "<?xml version='1.0' " + declaration + "?><structure><type>grammar</type>" +
                                 "<production><left>S</left><right>" + right + "</right></production></structure>");
}

TEST(Jflap, DeclaredEncoding) {
  EXPECT_EQ(jflap_rule("encoding='ISO-8859-1'", "\xE9").rules, "S -> 'é'");
  EXPECT_EQ(jflap_rule("encoding=\"Windows-1251\"", "\xE6").rules, "S -> 'ж'");
  EXPECT_EQ(jflap_rule("encoding = 'KOI8-R' standalone='no'", "\xD6").rules, "S -> 'ж'");
  EXPECT_EQ(jflap_rule("encoding='ISO-2022-JP'", "\x1B$B$\"\x1B(B").rules, "S -> 'あ'");
  for (const std::string outdated : {"KOI8-R", "UTF-16", "nonesuch"})
    EXPECT_EQ(jflap_rule("encoding='" + outdated + "'", "ж").rules, "S -> 'ж'") << outdated;
  EXPECT_EQ(mismatch(jflap_rule("encoding='nonesuch'", "\xE6"), {"", "fault", "1:31: error: this encoding is not"}),
            "");
  EXPECT_EQ(mismatch(jflap_rule("encoding='UTF-8'", "\xE6"), {"", "fault", "this is not UTF-8"}), "");
}

TEST(Jflap, CommentsAndCdata) {
  EXPECT_EQ(jflap_rule("encoding='UTF-8'", "<!-- \xE6 -->a<!-- x -->S<?note y?>b").rules, "S -> 'a' S 'b'");
  EXPECT_EQ(jflap_rule("", "a<![CDATA[<S&]]><![CDATA[>]]>b").rules, "S -> 'a' '<' S '&' '>' 'b'");
  EXPECT_EQ(jflap_rule("", "<!-- nothing -->").rules, "S -> ε");
  EXPECT_EQ(mismatch(jflap_rule("", "<![CDATA[<\xE6]]>"), {"", "fault", "this is not UTF-8"}), "");
  EXPECT_EQ(mismatch(jflap_rule("", "a<b/>"), {"", "fault", "<right> holds only text"}), "");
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
