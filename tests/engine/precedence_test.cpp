#include "tests/support/grammars.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>

#include <map>
#include <random>

namespace pdagen::test {
namespace {

constexpr std::string_view infix = "+*^", prefix = "~!", postfix = "?";

struct OperatorTable {
  std::map<char, std::size_t> level;
  std::vector<std::string> sides;

  std::string grammar() const {
    std::string text;
    for (std::size_t i = 0; i < sides.size(); ++i) {
      text += '%' + sides[i] + " LEVEL" + std::to_string(i);
      for (const auto& [sign, own] : level) text += own == i ? std::string(" '") + sign + '\'' : "";
      text += ";\n";
    }
    return text + "e : e '+' e | e '*' e | e '^' e | '~' e | '!' e | e '?' | 'n' ;";
  }
};

/// A shift-reduce parser with yacc's rules. It gives the tree, or the offset of the operator that `%nonassoc` forbids.
std::string by_shift_reduce(const OperatorTable& table, const std::string& text) {
  std::vector<std::string> phrases;
  std::string operators;
  const auto quoted = [](char sign) { return std::string("\"") + sign + '"'; };
  const auto reduce = [&] {
    std::string children = quoted(operators.back()) + ' ' + phrases.back();
    if (infix.find(operators.back()) != std::string_view::npos) {
      phrases.pop_back();
      children.insert(0, phrases.back() + ' ');
    }
    phrases.back() = "(e " + children + ')';
    operators.pop_back();
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char sign = text[at];
    while (sign != 'n' && prefix.find(sign) == std::string_view::npos && !operators.empty()) {
      const std::size_t pending = table.level.at(operators.back()), next = table.level.at(sign);
      if (pending == next && table.sides[next] == "nonassoc") return std::to_string(at);
      if (pending < next || (pending == next && table.sides[next] == "right")) break;
      reduce();
    }
    if (sign == 'n')
      phrases.emplace_back("(e \"n\")");
    else if (sign == postfix[0])
      phrases.back() = "(e " + phrases.back() + ' ' + quoted(sign) + ')';
    else
      operators += sign;
  }
  while (!operators.empty()) reduce();
  return phrases.back();
}

TEST(Precedence, RandomOperatorTablesGiveTheTreesAndErrorsOfYacc) {
  std::mt19937 random(1);
  for (int round = 0; round < 20; ++round) {
    OperatorTable table;
    for (int i = 0; i < 3; ++i) table.sides.emplace_back(std::array{"left", "right", "nonassoc"}[random() % 3]);
    for (const char sign : std::string(infix) + std::string(prefix) + std::string(postfix))
      table.level[sign] = random() % 3;
    const GrammarFile grammar = native(table.grammar());
    for (const tool::Form form : grammar.forms()) {
      const tool::LoadedParser parser = grammar.load(form);
      for (int i = 0; i < 50; ++i) {
        std::string text;
        for (auto operands = 1 + random() % 5; operands-- > 0;) {
          while (random() % 3 == 0) text += prefix[random() % prefix.size()];
          text += random() % 4 == 0 ? "n?" : "n";
          if (operands > 0) text += infix[random() % infix.size()];
        }
        const auto tree = parser.parse_tree(text);
        ASSERT_EQ(tree ? to_sexpr(tree->root()) : std::to_string(tree.error().offset), by_shift_reduce(table, text))
            << text << " in form " << name_of(form) << " of\n"
            << grammar.source;
      }
    }
  }
}

TEST(Precedence, AForbiddenOperatorIsNotAmongTheExpectedTokens) {
  const auto result = native("%nonassoc '<'; %left '+'; e : e '<' e | e '+' e | 'n' ;").load().recognize("n<n<n");
  EXPECT_EQ(result.error().expected, (std::vector<std::string>{"'+'", "$end"}));
}

TEST(Precedence, DeclaredOperatorsNeedNoSearch) {
  const tool::LoadedParser parser =
      native("%left '+'; %right '-'; %right '^'; e : e '+' e | '-' e | e '^' e | 'n' ;").load();
  std::string text = "n";
  for (int i = 0; i < 2000; ++i) text += "+n^-n";
  EXPECT_TRUE(parser.recognize(text, {.max_steps = 0}));
  EXPECT_EQ(parser.recognize(text + '+', {.max_steps = 20 * text.size()}).error().kind, Error::Kind::syntax);
}

TEST(Precedence, AGroupOfManyOperatorsKeepsIt) {
  std::string signs, group;
  for (int i = 0; i < 300; ++i) {
    signs += " 'o" + std::to_string(i) + "'";
    group += " | 'o" + std::to_string(i) + "'";
  }
  const tool::LoadedParser parser = native("%left" + signs + "; %left '*'; ?e : e ('*'" + group + ") e | 'n' ;").load();
  EXPECT_EQ(to_sexpr(parser.parse_tree("n*no299n")->root()), R"((e (e "n" "*" "n") "o299" "n"))");
}

TEST(Precedence, AnOrderedRuleKeepsItsOrderInEveryFormBesideDeclarations) {
  const tool::LoadedParser parser =
      native("%left '*'; %left '+'; ?e %ordered : e '*' e | e '+' e | 'n' ;").load(tool::Form::gnf);
  EXPECT_EQ(to_sexpr(parser.parse_tree("n+n*n+n")->root()), R"((e (e "n" "+" (e "n" "*" "n")) "+" "n"))");
}

TEST(Precedence, OnlyADeclarationThatSettlesNothingGetsAWarning) {
  tool::Diagnostics diagnostics;
  tool::with_precedence(native("%left '+' '('; %right NEG; %left UNUSED; %nonassoc THEN; %nonassoc 'else';\n"
                               "s : 'if' s %prec THEN | 'if' s 'else' s | e ;\n"
                               "e : e '+' e | '-' e %prec NEG | '(' e ')' | 'n' ;")
                            .read(),
                        diagnostics);
  std::string named;
  for (const tool::Diagnostic& each : diagnostics.all())
    named += each.span.file->text.substr(each.span.begin, each.span.end - each.span.begin) + ' ';
  EXPECT_EQ(named, "'(' UNUSED ");
}

} // namespace
} // namespace pdagen::test
