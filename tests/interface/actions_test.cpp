#include "descent_gnf.hpp"
#include "descent_ll.hpp"
#include "table_gnf.hpp"
#include "table_ll.hpp"

#include <gtest/gtest.h>

namespace {

using Parse = pdagen::Result<std::string> (*)(std::string_view, Record&, const pdagen::Options&);

class Actions : public testing::TestWithParam<Parse> {
protected:
  std::string result_of(std::string_view text) {
    record.log.clear();
    const auto result = GetParam()(text, record, options);
    if (result) return *result;
    const bool by_action = result.error().kind == pdagen::Error::Kind::action;
    return std::to_string(result.error().column) + (by_action ? ": " + result.error().message : ": syntax");
  }

  Record record;
  pdagen::Options options;
};

TEST_P(Actions, RunOnceWithChildrenFirstAndFromLeftToRight) {
  EXPECT_EQ(result_of("value 9 - (4 - 1) - 2"), "4");
  EXPECT_EQ(record.log, "9 4 1 - - 2 - ");
  EXPECT_EQ(result_of("list A B"), "start A B ");
}

TEST_P(Actions, NeverRunForAnAbandonedAlternative) {
  EXPECT_EQ(result_of("first 3 - 1 ! y"), "late");
  EXPECT_EQ(record.log, "3 1 - late ");
  EXPECT_EQ(result_of("first 3 ! x"), "early");
  EXPECT_EQ(record.log, "3 early ");
}

TEST_P(Actions, RunOnlyForThePrefixThatIsAccepted) {
  options.prefix = true;
  EXPECT_EQ(result_of("value 9 - 4 - (2 - 1 $"), "5");
  EXPECT_EQ(record.log, "9 4 - ");
  EXPECT_EQ(GetParam()("value 9 - 4 ) ", record, options).end(), 11U);
  EXPECT_EQ(result_of("first 3 - 1 ! z"), "15: syntax");
  EXPECT_EQ(record.log, "");
}

TEST_P(Actions, GetOptionalsAndVectorsShapedLikeTheirOperators) {
  EXPECT_EQ(result_of("optional 1 ; , 2 3"), "123");
  EXPECT_EQ(result_of("optional ; ."), "---");
  EXPECT_EQ(result_of("nested [1 2] [] [3] : 4 : : 5"), "[[1 2] [] [3]][4 - 5]");
  EXPECT_EQ(result_of("some . 1 . 2"), "[1 2]");
  EXPECT_EQ(result_of("flat 1, 2 : 3 : 4, 5 . 6"), "[1 2 3 4 5 6]");
  EXPECT_EQ(result_of("flat 1 ."), "[1]");
}

TEST_P(Actions, GetVectorsUnderCounts) {
  EXPECT_EQ(result_of("counted 1 2 ; , 3 . , 4 [5 6] [] [7]"), "[1 2][3 4][[5 6] [] [7]]");
  EXPECT_EQ(result_of("counted 1 2 ; . []"), "[1 2][][[]]");
  EXPECT_EQ(result_of("gathered 1, 2 3, 4"), "[1 2 3 4]");
}

TEST_P(Actions, CanBeLeftOutWhereThereIsOneValue) {
  EXPECT_EQ(result_of("passed [1 (2)] AB + . +"), "[1 2]AB[yes no yes]");
}

TEST_P(Actions, GetTheRightValuesWhereEmptyPhrasesHideLeftRecursion) {
  EXPECT_EQ(result_of("hidden . A B"), "(11(11.A)B)");
  EXPECT_EQ(record.log, "eeee");
  EXPECT_EQ(result_of("hidden + + . A"), "(++.A)");
}

TEST_P(Actions, GetATokensTextAndOffset) {
  EXPECT_EQ(result_of("at  AB CD"), "AB4");
  EXPECT_EQ(result_of("at 12 CD"), "123");
}

TEST_P(Actions, CanFailTheParseAtAPlace) {
  EXPECT_EQ(result_of("value 1 - fail X"), "11: at a token");
  EXPECT_EQ(result_of("value 1 - stop X - 2"), "16: at the end");
  EXPECT_EQ(result_of("value 1 - - 2"), "11: syntax");
  EXPECT_EQ(record.witness.use_count(), 1);
}

TEST_P(Actions, LetExceptionsThroughAndLeakNothing) {
  EXPECT_THROW(result_of("flat 1, 2 : 3 - (4 - throw) ."), std::runtime_error);
  EXPECT_EQ(record.log, "1 2 3 4 ");
  EXPECT_EQ(record.witness.use_count(), 1);
}

TEST_P(Actions, RunInPhrasesTooDeepForTheCallStack) {
  constexpr std::size_t depth = 20'000;
  options.stack_bytes = 4096;
  EXPECT_EQ(result_of("value 8 - " + std::string(depth, '(') + "5 - 2" + std::string(depth, ')') + " - 1"), "4");
}

INSTANTIATE_TEST_SUITE_P(EveryBackEndAndForm, Actions,
                         testing::Values(&descent_ll::parse, &table_ll::parse, &descent_gnf::parse, &table_gnf::parse));

} // namespace
