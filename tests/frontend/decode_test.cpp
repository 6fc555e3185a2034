#include "frontend/decode.hpp"
#include "tests/support/reading.hpp"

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

TEST(Decoding, ANamedEncodingBeatsWhatTheBytesOnlyLookLike) {
  for (const auto& [encoding, bytes, text] :
       {std::tuple<std::string, std::string, std::string>{"iso-2022-jp", "\x1B$B$\"\x1B(B", "あ"},
        {"utf-7", "+BDQ-", "д"},
        {"utf-16le", "\x34\x04\x30\x04", "да"},
        {"utf-16le", "-N", "中"},
        {"utf-16le", "\xDE\x8F", "连"},
        {"cp037", "KN", ".+"},
        {"windows-1251", "\xFF\xFE", "яю"},
        {"windows-1251", "\xFE\xFF\xE0\n", "юяа\n"},
        {"latin1", "\xEF\xBB\xBF\xE9", "ï»¿é"}})
    EXPECT_EQ(convert_to_utf8("tape", bytes, encoding), text) << encoding;
  EXPECT_EQ(reading_of("g.cfg", "S -> \x1B$B$\"\x1B(B", {.encoding = "iso-2022-jp"}).rules, "S -> 'あ'");
  EXPECT_EQ(reading_of("g.cfg", "\xFF\xFE -> a", {.encoding = "windows-1251"}).rules, "яю -> 'a'");
}

TEST(Decoding, AGrammarNeedNotBeInTheEncodingOfItsInputs) {
  for (const char* encoding : {"utf-16le", "utf-32", "cp037", "utf-7", "iso-2022-jp", "shift_jis", "windows-1251"}) {
    for (const std::string& text : {std::string("S -> a + S | ~"), std::string("S → a + S | ~"),
                                    utf16("\uFEFFS → a + S | ~", true), utf16("\uFEFFS → a + S | ~", false)})
      EXPECT_EQ(reading_of("g.cfg", text, {.encoding = encoding}).rules, "S -> 'a' '+' S | '~'") << encoding;
  }
  EXPECT_EQ(reading_of("g.cfg", utf16("S → a", true), {.encoding = "koi8-r"}).rules, "S -> 'a'");
}

TEST(Decoding, BackslashAndTildeStayAscii) {
  for (const char* encoding : {"shift_jis", "SJIS", "shift_jisx0213"})
    EXPECT_EQ(convert_to_utf8("tape", "\\~\x95\x5C\x81\x8F", encoding), "\\~表￥") << encoding;
  EXPECT_EQ(convert_to_utf8("tape", "\\\x88\x61", "johab"), "\\가");
  EXPECT_EQ(convert_to_utf8("tape", "\\\xA5", "latin1"), "\\¥");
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
