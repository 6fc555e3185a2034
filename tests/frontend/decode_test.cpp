#include "frontend/decode.hpp"
#include "tests/frontend/reading.hpp"

#include <gtest/gtest.h>

namespace pdagen::tool {
namespace {

TEST(Decoding, LegacyBytes) {
  EXPECT_EQ(mismatch(reading_of("g.cfg", "# caf\xE9\nS -> a"), {"", "S -> 'a'"}), "");
  EXPECT_EQ(mismatch(reading_of("g.cfg", "S -> a # \xE9\xE9"), {"", "S -> 'a'", "comment"}), "");
  EXPECT_EQ(mismatch(reading_of("g.pdg", "// \xE9\ns : 'a' { /* \xE9 */ } ;"), {"", "s -> 'a'"}), "");
  EXPECT_EQ(mismatch(reading_of("g.cfg", "S -> \xE6"),
                     {"", "fault", "1:6: error: this is not UTF-8; name the file's code page with --encoding"}),
            "");
  EXPECT_EQ(mismatch(reading_of("g.pdg", "s : '\xE6' ;"), {"", "fault", "--encoding"}), "");
  EXPECT_EQ(reading_of("g.cfg", "S -> \xE6", {.encoding = "windows-1251"}).rules, "S -> 'ж'");
  EXPECT_EQ(mismatch(reading_of("g.cfg", "S -> a", {.encoding = "nonesuch"}), {"", "fault", "'nonesuch' is not known"}),
            "");
  EXPECT_EQ(mismatch(reading_of("g.cfg", "S -> \xE6", {.encoding = "ascii"}),
                     {"", "fault", "1:6: error: the bytes here are not valid ascii"}),
            "");
}

TEST(Decoding, Utf16NeedsNoMarkInAGrammar) {
  EXPECT_EQ(reading_of("g.cfg", utf16("S → a", true)).rules, "S -> 'a'");
  EXPECT_EQ(reading_of("g.pdg", utf16("s : 'é' ;", false)).rules, "s -> 'é'");
}

TEST(Decoding, TapesKeepTheirLineEnds) {
  EXPECT_EQ(convert_to_utf8("tape", "\xE9\r\n", "latin1"), "é\r\n");
  EXPECT_EQ(convert_to_utf8("tape", utf16("\uFEFFé", true), "latin1"), "é");
  EXPECT_EQ(convert_to_utf8("tape", "é", "latin1"), "é");
  EXPECT_EQ(convert_to_utf8("tape", utf16("ab", true), "utf-16le"), "ab");
  EXPECT_EQ(convert_to_utf8("tape", "\xE9", std::nullopt), "\xE9");
}

} // namespace
} // namespace pdagen::tool
