#include "front_descent_views.hpp"
#include "front_table.hpp"

#include <gtest/gtest.h>

#include <random>

namespace {

// NOLINTBEGIN(bugprone-macro-parentheses): a namespace cannot be a template's argument.
#define PARSER_TRAITS(name, parser)                                                                                    \
  struct name {                                                                                                        \
    using Rule = parser::Rule;                                                                                         \
    using Field = parser::Field;                                                                                       \
    using Token = parser::Token;                                                                                       \
    template <Rule start> static auto parse(std::string_view text, Log& log, const pdagen::Options& options) {         \
      return parser::parse<start>(text, log, options);                                                                 \
    }                                                                                                                  \
    template <Rule start> static auto parse_tree(std::string_view text, const pdagen::Options& options = {}) {         \
      return parser::parse_tree<start>(text, options);                                                                 \
    }                                                                                                                  \
  }
// NOLINTEND(bugprone-macro-parentheses)
PARSER_TRAITS(Descent, front_descent);
PARSER_TRAITS(TableInGreibachForm, front_table);

template <class Parser> class FrontEnd : public testing::Test {
protected:
  using Rule = typename Parser::Rule;

  template <Rule start> auto parse(std::string_view text) {
    log.clear();
    return Parser::template parse<start>(text, log, options);
  }
  std::string recovered(std::string_view text) {
    options.recover = true;
    const auto result = parse<Rule::file>(text);
    return std::to_string(result.errors().size()) + ' ' +
           (result.has_value() ? *result : result.errors().back().message);
  }

  Log log;
  pdagen::Options options;
};
using Parsers = testing::Types<Descent, TableInGreibachForm>;
TYPED_TEST_SUITE(FrontEnd, Parsers, );

/// `field:text` for each child.
std::string fields_of(pdagen::Node<> node) {
  std::string text;
  for (const pdagen::Node<> child : node.each_child())
    text += std::string(child.field_name()) + ':' + std::string(child.text()) + '|';
  return text;
}

TYPED_TEST(FrontEnd, EachStartRuleHasItsOwnLanguageAndType) {
  using Rule = typename TypeParam::Rule;
  EXPECT_EQ(*this->template parse<Rule::expr>("2 + 3 * 4"), 14);
  EXPECT_EQ(*this->template parse<Rule::file>("let a = 2;"), "a=2;");
  EXPECT_EQ(this->template parse<Rule::file>("2").error().expected.size(), 5U);
  EXPECT_EQ(this->template parse<Rule::expr>("let").error().expected, (std::vector<std::string>{"NUMBER", "'('"}));
  EXPECT_EQ(TypeParam::template parse_tree<Rule::pair>("a b")->root().name(), "_pair");
  EXPECT_EQ(TypeParam::template parse_tree<Rule::file>("pair a b c;")->root().name(), "file");
}

TYPED_TEST(FrontEnd, ARangeGoesFromTheFirstBoundSymbolToTheLast) {
  using Rule = typename TypeParam::Rule;
  EXPECT_EQ(*this->template parse<Rule::ranges>(" < a , 1 : 2 . : . (3) (4) > "), "@$ 1-28 a 3-4 b 6-6 c 7-12 d 19-26");
  EXPECT_EQ(*this->template parse<Rule::ranges>("<  1  >"), "@$ 0-7 a 1-1 b 1-1 c 3-4 d 4-4");
}

TYPED_TEST(FrontEnd, RangesAreThoseOfTheTree) {
  using Rule = typename TypeParam::Rule;
  std::mt19937 random(1);
  const auto phrase = [&](const auto& self, int depth) -> std::string {
    std::string text = random() % 2 != 0 ? " ![" : "  [";
    while (depth != 0 && random() % 3 != 0) text += self(self, depth - 1);
    for (text += " ]"; random() % 2 != 0;) text += random() % 2 != 0 ? " a" : " b !";
    return '[' + text + ']';
  };
  for (int round = 0; round != 200; ++round) {
    const std::string text = ' ' + phrase(phrase, 3) + " a";
    const auto tree = TypeParam::template parse_tree<Rule::hidden>(text);
    Log wanted;
    tree->root().walk([&](pdagen::Node<> node) {
      if (node.is_rule()) wanted.push_back(std::string(node.name()) + ' ' + shown(node.span()));
    });
    ASSERT_TRUE(this->template parse<Rule::hidden>(text));
    std::ranges::sort(wanted);
    std::ranges::sort(this->log);
    ASSERT_EQ(this->log, wanted) << text;
  }
}

TYPED_TEST(FrontEnd, BindingsNameChildren) {
  using Field = typename TypeParam::Field;
  const auto tree =
      TypeParam::template parse_tree<TypeParam::Rule::file>("let a : t = 1+(2); print 3, 4; pair a b (5);");
  const auto statements = tree->root().children();
  EXPECT_EQ(fields_of(statements[0]), ":let|name:a|::|type:t|:=|value:1+(2)|end:;|");
  EXPECT_EQ(fields_of(*statements[0].child(Field::value)), "left:1|op:+|right:(2)|");
  EXPECT_EQ(fields_of(statements[0].child(Field::value)->child(Field::right).value()), ":(|:2|:)|");
  EXPECT_EQ(fields_of(statements[1]), ":print|values:3|:,|values:4|:;|");
  EXPECT_EQ(fields_of(statements[2]), ":pair|both:a|both:b|one:(5)|:;|");
  EXPECT_EQ(statements[1].children(Field::values).size(), 2U);
  EXPECT_TRUE(statements[1].children(Field::name).empty());
  EXPECT_FALSE(statements[1].child(Field::name));
}

TYPED_TEST(FrontEnd, RecoverySuppliesLiteralsAndLosesPhrases) {
  EXPECT_EQ(this->recovered("let a = 1 let b = 2;"), "1 a=1?9-9;b=2;");
  EXPECT_EQ(this->recovered("let a = 1; let b = 2 + ; let c = 3;"), "1 a=1;error11-24;c=3;");
  EXPECT_EQ(this->log, (Log{"1", "3"}));
  EXPECT_EQ(this->recovered("{ let a = = 1; let b = 2; } let = 3;"), "2 {error2-14;b=2;};error28-36;");
  EXPECT_EQ(this->recovered("{ let a = ; print 7; ) let b = 2; } let c = 3;"), "2 error0-35;c=3;");
  EXPECT_EQ(this->log, Log{"3"});
  EXPECT_EQ(this->recovered("let a = 1;"), "0 a=1;");
}

TYPED_TEST(FrontEnd, RecoveryGivesNoValueUnlessEveryRepairIsCovered) {
  EXPECT_TRUE(this->recovered("let a = 1; ) let b = 2;").starts_with("1 unexpected ')'"));
  EXPECT_EQ(this->log, Log());
  EXPECT_EQ(this->recovered("let a = 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 + ;"), "2 too much is lost");
}

TYPED_TEST(FrontEnd, AnErrorNodeSaysWhatItStandsFor) {
  const auto tree = TypeParam::template parse_tree<TypeParam::Rule::file>("let = 1; ) ", {.recover = true});
  const auto name = tree->root().children()[0].child(TypeParam::Field::name).value();
  EXPECT_TRUE(name.is_error());
  EXPECT_EQ(name.stands_for(), TypeParam::Token::NAME);
  EXPECT_EQ(name.stands_for_name(), "NAME");
  EXPECT_TRUE(tree->root().children().back().is_error());
  EXPECT_FALSE(tree->root().children().back().stands_for());
}

namespace view = front_descent::view;
using front_descent::Token;

int value_of(view::Expr expr) {
  return expr.visit(
      [](view::Expr::Binary binary) {
        const int left = value_of(binary.left()), right = value_of(binary.right());
        return binary.op().visit([&](view::Leaf<Token::PLUS>) { return left + right; },
                                 [&](view::Leaf<Token::STAR>) { return left * right; });
      },
      [](view::Leaf<Token::NUMBER> number) { return number.is_error() ? 0 : std::stoi(std::string(number.text())); },
      [](view::Group group) { return value_of(group.expr()); });
}

std::string summary_of(view::File file) {
  std::string text;
  for (const view::Statement statement : file.statements())
    text += statement.visit(
        [](view::Statement::Let let) {
          const std::optional<view::Leaf<Token::NAME>> type = let.type();
          return std::string(let.name().text()) + std::string(type ? type->text() : "") +
                 std::to_string(value_of(let.value()));
        },
        [](view::Statement::Block block) { return '{' + summary_of(block.body()) + '}'; },
        [](view::Statement::Print print) {
          std::string values;
          for (const view::Expr value : print.values()) values += ',' + std::to_string(value_of(value));
          return values;
        },
        [](view::Statement::Unlabelled pair) {
          const bool is_group = pdagen::as<view::Group>(pair.one()).has_value();
          return std::to_string(pair.both().size()) + (is_group ? "group" : "name");
        });
  return text;
}

TEST(Views, HaveTheShapeOfTheGrammar) {
  const auto tree = front_descent::parse_tree("let a : t = 2 * (1 + 2); { let b = 1; print 7, 8; } pair a b (1);");
  EXPECT_EQ(summary_of(view::File(tree->root())), "at6{b1,7,8}2group");
  const view::Statement first = *view::File(tree->root()).statements().begin();
  EXPECT_EQ(first.name().value().text(), "a");
  EXPECT_FALSE(first.body());
  static_assert(std::is_convertible_v<view::Expr::Binary, view::Expr> &&
                std::is_convertible_v<view::Group, view::Expr>);
  static_assert(!std::is_convertible_v<view::Statement, view::Expr> && !std::is_convertible_v<view::Expr, view::Group>);
}

TEST(Views, ServeARecoveredTree) {
  const auto tree = front_descent::parse_tree("let = 2 + ; print ) 3;", {.recover = true});
  EXPECT_EQ(summary_of(view::File(tree->root())), "2,3");
}

} // namespace
