#include "descent_ll.hpp"
#include "table_ll.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

namespace {

/// Has no buffer, as standard input may not, and then fails if it is to.
class Trickle : public std::streambuf {
public:
  Trickle(std::string text, bool fails) : text_(std::move(text)), fails_(fails) {}

private:
  int_type underflow() override {
    if (given_ == text_.size() && fails_) throw std::runtime_error("the line is down");
    return given_ == text_.size() ? traits_type::eof() : traits_type::to_int_type(text_[given_]);
  }
  int_type uflow() override { return given_ == text_.size() ? underflow() : traits_type::to_int_type(text_[given_++]); }

  std::string text_;
  bool fails_;
  std::size_t given_ = 0;
};

TEST(Each, GivesValuesWhoseActionsHaveRunOnce) {
  std::istringstream input("value 9 - 4\nvalue 1 at A B\n");
  Record record;
  std::string said;
  const auto result = descent_ll::parse_each(input, record, [&](pdagen::Sentence<std::string>& sentence) {
    said += std::move(*sentence) + '/' + std::exchange(record.log, "") + '/' + std::to_string(sentence.offset()) + ';';
  });
  EXPECT_EQ(said, "5/9 4 - /0;1/1 /11;A4//19;");
  EXPECT_EQ(result.end(), 26U);
}

TEST(Each, GivesTreesAndTheirPlacesUntilTheCallbackHasEnough) {
  std::istringstream input("value 1\r\n\r\n  value 2 value 3 $");
  std::string said;
  const auto result = table_ll::parse_tree_each(input, [&](const auto& sentence) {
    const pdagen::Location place = sentence.locate(sentence->root().span().begin);
    said += std::string(sentence->root().text()) + " at " + std::to_string(place.line) + ':' +
            std::to_string(place.column) + ';';
    return place.line == 1;
  });
  EXPECT_EQ(said, "value 1 at 1:1;value 2 at 3:3;");
  EXPECT_EQ(result.end(), 20U);
}

TEST(Each, PlacesErrorsInTheStream) {
  Record record;
  for (const std::string last : {"value ( $", "value   fail A"}) {
    std::istringstream input("value 1\nvalue 2 " + last + " value 3");
    const pdagen::Error error = table_ll::parse_each(input, record, [](auto& /*sentence*/) {}).error();
    EXPECT_EQ(std::tuple(error.offset, error.line, error.column), std::tuple(24U, 2U, 17U)) << last;
  }
}

TEST(Each, TellsTheEndOfAStreamFromAFailure) {
  for (const bool fails : {false, true}) {
    Trickle buffer("at A B value 12", fails);
    std::istream input(&buffer);
    std::string said;
    const auto result =
        descent_ll::recognize_each(input, [&](const pdagen::Sentence<>& sentence) { said += sentence.text(); });
    EXPECT_EQ(said, fails ? "at A B" : "at A B value 12");
    EXPECT_EQ(!result && result.error().kind == pdagen::Error::Kind::limit, fails);
  }
  std::ifstream absent("/no/such/file");
  EXPECT_FALSE(descent_ll::recognize_each(absent, [](auto& /*sentence*/) {}));
}

} // namespace
