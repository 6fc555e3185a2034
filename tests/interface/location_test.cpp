#include <gtest/gtest.h>
#include <pdagen/format.hpp>

#include <random>

namespace pdagen::test {
namespace {

TEST(Locate, CountsAsErrorsDo) {
  const std::string_view text = "\xEF\xBB\xBF"
                                "a\r\n\xF0\x9F\x98\x80\xFFz\rb\n";
  EXPECT_EQ(locate(text, 3), (Location{1, 1}));
  EXPECT_EQ(locate(text, 3, Columns::bytes), (Location{1, 4}));
  EXPECT_EQ(locate(text, 11), (Location{2, 3}));
  EXPECT_EQ(locate(text, 11, Columns::utf16), (Location{2, 4}));
  EXPECT_EQ(locate(text, 11, Columns::bytes), (Location{2, 6}));
  EXPECT_EQ(locate(text, 13), (Location{3, 1}));
  EXPECT_EQ(locate(text, 99), (Location{4, 1}));
  EXPECT_EQ(locate({}, 0), Location{});
}

TEST(LineIndex, AgreesWithLocateAndFindsTheWayBack) {
  const std::string_view pieces[] = {"a", "\xC3\xA9", "\xF0\x9F\x98\x80", "\xFF", "\xEF\xBB\xBF", "\n", "\r\n", "\rb"};
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    std::string text = seed % 4 == 0 ? "\xEF\xBB\xBF" : "";
    std::vector<std::size_t> starts;
    for (text += 'a'; starts.size() < seed * 6; text += pieces[random() % (random() % (seed + 1) < 2 ? 8 : 5)])
      starts.push_back(text.size());
    const auto columns = static_cast<Columns>(seed % 3);
    const LineIndex index(text, columns);
    for (std::size_t at = 0; at < text.size() + 2; ++at) ASSERT_EQ(index.locate(at), locate(text, at, columns)) << seed;
    for (const std::size_t at : starts) {
      ASSERT_EQ(index.offset_of(index.locate(at)), at) << seed;
      ASSERT_EQ(index.line(index.locate(at).line).end, std::min(text.find_first_of("\r\n", at), text.size())) << seed;
    }
  }
}

TEST(LineIndex, BringsAPlaceOutsideTheTextBackIntoIt) {
  const LineIndex index("ab\r\ncd");
  EXPECT_EQ(index.line_count(), 2U);
  EXPECT_EQ(index.offset_of({0, 0}), 0U);
  EXPECT_EQ(index.offset_of({1, 9}), 2U);
  EXPECT_EQ(index.offset_of({2, 0}), 4U);
  EXPECT_EQ(index.offset_of({9, 1}), 6U);
  EXPECT_EQ(LineIndex({}).line(1).end, 0U);
}

TEST(MakeError, IsRenderedWithItsNotes) {
  const std::string_view text = "let ab;\nlet ab;";
  Error error = make_error(text, {12, 14}, "again");
  error.notes.push_back(make_error(LineIndex(text), {4, 6}, "first here"));
  EXPECT_EQ(render_error(error, text, "f"), "f:2:5: error: again\n    2 | let ab;\n      |     ^~\n"
                                            "f:1:5: note: first here\n    1 | let ab;\n      |     ^~\n");
  EXPECT_EQ(to_json(error), R"({"offset":12,"line":2,"column":5,"expected":[],"message":"again",)"
                            R"("notes":[{"offset":4,"line":1,"column":5,"message":"first here"}]})");
  EXPECT_EQ(make_error(text, {99, 100}, "").offset, text.size());
  EXPECT_EQ(make_error(text, {5, 2}, "").length, 0U);
}

} // namespace
} // namespace pdagen::test
