// What errors say and where they point, and the trees that recovery leaves.

#include "frontend/read.hpp"
#include "plan/loaded_parser.hpp"
#include "plan/plan.hpp"
#include "tests/sandbox/sandbox.hpp"
#include "transforms/forms.hpp"

#include <pdagen/detail/parse/driver.hpp>
#include <pdagen/format.hpp>
#include <pdagen/observer.hpp>

namespace pdagen::test {
namespace {

struct GrammarAndForm {
  explicit GrammarAndForm(std::string_view source)
      : written(tool::read_grammar("g.pdg", source, {}, diagnostics)),
        form(to_form(written, tool::Form::ll, diagnostics)) {}
  tool::LoadedParser load() { return {written, form, diagnostics}; }

  tool::Diagnostics diagnostics;
  tool::WrittenGrammar written;
  tool::FormGrammar form;
};

TEST(Messages, ShowLiteralsByTheirTextAndInvisibleCharactersByNumber) {
  const auto parser = GrammarAndForm(R"(%token LE '<='; %token ID /[a-z\u{AD}]+/; s : ID LE ID '\u{3000}'? ;)").load();
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"a", "unexpected end of input; expected '<='"},
      {"<=", "unexpected '<='; expected ID"},
      {"a\u00A0", "unexpected text '<U+00A0>'; expected '<='"},
      {"a\U000E0001", "unexpected text '<U+E0001>'; expected '<='"},
      {"a<=b\x01", "unexpected text '<U+0001>'; expected '<U+3000>' or end of input"},
      {"a<=b\u3000c\u00ADd", "unexpected ID 'c<U+00AD>d'; expected end of input"},
  };
  for (const auto& [text, message] : cases) EXPECT_EQ(parser.recognize(text).error().message, message);
  EXPECT_EQ(parser.recognize("a").error().expected, std::vector<std::string>{"LE"});
  EXPECT_EQ(parser.recognize("<=").error().found, "LE");
}

TEST(Messages, KeepNamesAndBytesWhereTextWouldMislead) {
  const auto twins = GrammarAndForm("%token OPEN '|' push IN; %mode IN; %token CLOSE '|' pop; s : OPEN CLOSE ;").load();
  EXPECT_EQ(twins.recognize("|").error().message, "unexpected end of input; expected CLOSE");
  EXPECT_EQ(GrammarAndForm(R"(%bytes; s : '\x02' ;)").load().recognize("\x01").error().message,
            R"(unexpected text '\x01'; expected '\x02')");
}

using Said = Sandbox;

TEST_F(Said, ByEveryCommandInTheSameWords) {
  write("g.pdg", "%token LE '<='; %token ID /[a-z]+/; s : ID LE ID ;");
  EXPECT_TRUE(contains(run("pdagen trace g.pdg --text a").out, "'<=' does not match the end of the tape"));
  EXPECT_TRUE(contains(run("pdagen trace g.pdg --text 'a\u00A0'").out, "ID <U+00A0>"));
  EXPECT_TRUE(contains(run("pdagen parse g.pdg --count --text a").err, "expected '<='"));
  EXPECT_TRUE(contains(run("pdagen parse g.pdg --start 's\u200D' --text a").err, "s<U+200D>"));
}

TEST(LimitErrors, PointToWhereTheParseWas) {
  struct Case {
    const char *stage, *grammar, *last_line;
    Options options;
  };
  struct Idle : Observer {
    void step(const Step& /*step*/, const StackView& /*stack*/) override {}
  } idle;
  const char *list = R"(s : 'a' '\n' s | 'b' ;)", *searched = R"(s : 'a' '\n' s 'a' '\n' | 'b' s 'b' | %empty ;)";
  const Case cases[] = {
      {"the pass", list, "b", {.max_memory = 5000}},
      {"the search", searched, "", {.max_steps = 500}},
      {"the frontier", list, "c", {.max_steps = 500}},
      {"recovery", list, "c", {.recover = true, .max_steps = 500}},
      {"the observer", list, "b", {.max_steps = 500, .observer = &idle}},
  };
  std::string lines;
  while (lines.size() < 2000) lines += "a\n";
  for (const Case& each : cases) {
    const auto parser = GrammarAndForm(each.grammar).load();
    const Error error = parser.parse_tree(lines + each.last_line, each.options).error();
    EXPECT_EQ(error.kind, Error::Kind::limit) << each.stage;
    EXPECT_GT(error.line, 10U) << each.stage;
    EXPECT_EQ(error.line, error.offset / 2 + 1) << each.stage;
  }
}

template <class Lexer, class Sink, bool verdict> struct StubbornPass : detail::Pass<Lexer, Sink> {
  using detail::Pass<Lexer, Sink>::Pass;
  bool run() { return detail::Pass<Lexer, Sink>::run(), verdict; }
};
template <class Lexer, class Sink> using RejectingPass = StubbornPass<Lexer, Sink, false>;
template <class Lexer, class Sink> using AcceptingPass = StubbornPass<Lexer, Sink, true>;

TEST(Engines, ThatDisagreeGiveAnInternalError) {
  const GrammarAndForm grammar("s : 'a' 'b' ;");
  const tool::Plan plan = make_plan(grammar.written, grammar.form);
  const detail::Tables tables = plan.tables.view();
  const detail::ScannerTables scanner = plan.automaton.tables();
  for (const Options& options : {Options{}, Options{.recover = true}}) {
    const Error error =
        detail::Driver<RejectingPass, detail::Scanner>(tables, {"ab", scanner}, options).recognize().error();
    EXPECT_EQ(error.kind, Error::Kind::internal);
    EXPECT_TRUE(error.message.starts_with("internal error: "));
    EXPECT_TRUE(contains(to_json(error), R"("internal":true)"));
  }

  struct Verdict : Observer {
    void step(const Step& step, const StackView& /*stack*/) override { last = step.action; }
    Step::Action last{};
  } observer;
  const Options observed{.observer = &observer};
  const Result<> result = detail::Driver<AcceptingPass, detail::Scanner>(tables, {"a", scanner}, observed).recognize();
  EXPECT_EQ(observer.last, Step::Action::reject);
  EXPECT_EQ(result.error().kind, Error::Kind::internal);
}

TEST(Recovery, GivesATreeOfTheWholeTextWhereRulesHaveEnd) {
  const char* grammars[] = {
      "s : 'a' t 'c' 'c' ; t : 'b' 'b' 'b' _e ; _e : 'a' | %end ;",
      "s : 'a' 'b' | t 'b' ; t : 'a' t 'c' %end | %empty ;",
      "s : u u t | 'c' ; t : u 'c' 'b' u | %empty ; u : 'a' u t u | 'c' u 'a' | %end ;",
      "s : 'a' t 'c' | 'c' t ; t : 'b'+ %end ;",
  };
  std::vector<std::string> texts{"", 'a' + std::string(40, 'b')};
  for (std::size_t i = 0; texts.size() < 400; ++i)
    for (const char letter : {'a', 'b', 'c'}) texts.push_back(texts[i] + letter);
  for (const char* grammar : grammars) {
    const auto parser = GrammarAndForm(grammar).load();
    for (const std::string& text : texts) {
      const auto tree = parser.parse_tree(text, {.recover = true});
      ASSERT_TRUE(tree.has_value()) << grammar << ' ' << text;
      std::string leaves;
      tree->root().walk([&](Node<> node) { leaves += node.is_token() ? node.text() : ""; });
      EXPECT_EQ(leaves, text) << grammar;
    }
  }
  const auto parser = GrammarAndForm(grammars[0]).load();
  EXPECT_EQ(to_sexpr(parser.parse_tree("ab", {.recover = true})->root()),
            R"((s "a" (t "b" ($error "") ($error "") ($error "")) ($error "") ($error "")))");
}

TEST(Nodes, OfTokensAndErrorsAnswerWhatIsAskedOfRules) {
  const auto parser = GrammarAndForm("s : 'a' 'b' -> pair ;").load();
  const auto tree = parser.parse_tree("a", {.recover = true});
  const std::vector<Node<>> leaves = tree->root().children();
  ASSERT_TRUE(leaves.size() == 2 && leaves[1].is_error());
  for (const Node<> leaf : leaves) {
    EXPECT_EQ(leaf.label(), 0U);
    EXPECT_EQ(leaf.label_name(), "");
    EXPECT_EQ(leaf.alternative(), 0U);
    EXPECT_NE(leaf.rule(), tree->root().rule());
    EXPECT_NE(leaf.token(), tree->root().token());
    EXPECT_TRUE(leaf.children().empty());
  }
}

} // namespace
} // namespace pdagen::test
