// Grammars of characters, on their automata and without them.

#include "plan/plan.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/parse/driver.hpp>
#include <pdagen/format.hpp>

#include <random>
#include <regex>

namespace pdagen::test {
namespace {

class BothWays {
public:
  explicit BothWays(const GrammarFile& file, tool::Form form = tool::Form::ll)
      : plan_(make_plan(file.read(), file.form(form))), with_(plan_.tables.view()), without_(with_),
        scanner_(plan_.automaton.tables()) {
    without_.text.states = 0;
    const tool::FormGrammar plain = file.form(form);
    plain_ = build_tables(file.read(), plain, predict(plain));
  }

  bool has_automaton() const { return with_.text.states != 0; }
  std::ptrdiff_t regular_rules() const {
    return std::ranges::count(plan_.form.markers, tool::Marker::Kind::begins_text, &tool::Marker::kind);
  }
  bool needs_search() const { return with_.needs_search; }
  /// With no automata for regular rules either.
  std::string rule_by_rule(std::string_view text) const { return outcome(plain_.view(), text); }
  std::string with_automaton(std::string_view text) const { return outcome(with_, text); }
  std::string without_automaton(std::string_view text) const { return outcome(without_, text); }

private:
  std::string outcome(const detail::Tables& tables, std::string_view text) const {
    const Options options;
    const detail::Driver<detail::Pass, detail::OnTape<detail::Scanner>> driver(tables, {text, scanner_}, options);
    const auto tree = driver.parse_tree<AnySyntax>();
    EXPECT_EQ(bool(driver.recognize()), bool(tree));
    return tree ? to_json(tree->root()) : to_json(tree.error());
  }

  tool::Plan plan_;
  tool::TableData plain_;
  detail::Tables with_, without_;
  detail::ScannerTables scanner_;
};

/// An expression over `a`, `b` and `c` in W3C's notation, which without its quotes is also a regular expression.
std::string random_expression(std::mt19937& random, int depth, std::string_view rules) {
  const auto inner = [&] { return random_expression(random, depth - 1, rules); };
  const auto kind = random() % (depth == 0 ? 3 : 8);
  if (kind == 0 && !rules.empty()) return std::string(1, rules[random() % rules.size()]) + ' ';
  if (kind < 3) return std::array{"'a'", "'b'", "'c'", "'ab'", "[ab]", "[bc]", "[a-c]"}[random() % 7];
  const std::string first = inner();
  if (kind == 3) return '(' + first + ')' + "?*+"[random() % 3];
  if (kind == 4) return '(' + first + ")*";
  return '(' + first + (kind == 5 ? "|" : "") + inner() + ')';
}

std::vector<std::string> texts_up_to(std::size_t length) {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts[i].size() != length; ++i)
    for (const char letter : {'a', 'b', 'c'}) texts.push_back(texts[i] + letter);
  return texts;
}

TEST(TextAutomaton, ChangesNoTreeOrErrorOfRandomGrammars) {
  std::size_t automata = 0;
  for (const unsigned seed : seeds(24)) {
    const RandomGrammar grammar = random_grammar(2 * seed + 1);
    const GrammarFile file = native("%characters;\n" + grammar.source);
    for (const tool::Form form : seed % 10 == 0 ? file.forms() : std::vector{tool::Form::ll}) {
      const BothWays parser(file, form);
      automata += parser.has_automaton() ? 1 : 0;
      for (const std::string& text : texts_for(grammar, seed))
        ASSERT_EQ(parser.with_automaton(text), parser.without_automaton(text)) << text << '\n' << file.source;
    }
  }
  EXPECT_GT(automata, seeds(24).size() / 2);
}

TEST(TextAutomaton, ChangesNoTreeOrErrorWithClassesLoopsAndBrackets) {
  for (const unsigned seed : seeds(80)) {
    std::mt19937 random(seed);
    std::string source;
    for (const auto& [name, rules] : {std::pair("S", "TUV"), {"T", "UV"}, {"U", ""}})
      source += name + std::string(" : ") + random_expression(random, 3, rules) + " ;\n";
    source += "V : 'c' S 'a' | " + random_expression(random, 1, "U") + " ;";
    source = std::regex_replace(source, std::regex(R"(\[.*?\])"), "/$&/");
    if (seed % 2 == 0) source = std::regex_replace(source, std::regex("[UV]"), "_$&");
    const BothWays parser(native("%characters;\n" + source));
    for (const std::string& text : texts_up_to(5))
      ASSERT_EQ(parser.with_automaton(text), parser.without_automaton(text)) << text << '\n' << source;
  }
}

TEST(RegularRules, ChangeNoTreeOrError) {
  std::ptrdiff_t automata = 0;
  for (const unsigned seed : seeds(150)) {
    std::mt19937 random(seed);
    const auto alternatives = [&](std::string_view rules) {
      const std::string first = random_expression(random, 2, rules);
      return first + " | " + random_expression(random, 2, rules);
    };
    std::string source = "S : " + random_expression(random, 2, "TTUV") + (seed % 3 == 0 ? " 'c'" : "");
    source += " | 'c' T 'c' S ;\nT : " + alternatives("UV");
    source += " ;\nU : " + alternatives("V");
    source += " ;\nV : " + random_expression(random, 2, "") + (seed % 4 == 0 ? " | 'b' V ;" : " ;");
    source = std::regex_replace(source, std::regex(R"(\[.*?\])"), "/$&/");
    source = std::regex_replace(source, std::regex(std::array{"V", "[UV]", "[TUV]"}[random() % 3]), "_$&");
    if (seed % 5 == 0) source = std::regex_replace(source, std::regex("\nT"), "\n?T");
    const BothWays parser(native("%characters;\n" + source));
    automata += parser.regular_rules();
    for (const std::string& text : texts_up_to(parser.regular_rules() != 0 ? 5 : 0)) {
      const std::string wanted = parser.rule_by_rule(text);
      ASSERT_EQ(parser.without_automaton(text), wanted) << text << '\n' << source;
      ASSERT_EQ(parser.with_automaton(text), wanted) << text << '\n' << source;
    }
  }
  EXPECT_GT(automata, std::ssize(seeds(150)) / 2);
}

TEST(RegularRules, TakeInMoreWhereRulesHaveNoNodes) {
  const std::string source = "%characters; s : '(' s ')' | host ; host : ip | name ; name : (/[0-9a-z]/ | '.')+ ;"
                             "ip : part '.' part ; part : /[0-9]/ | /[0-9]/+ '_' ;";
  const auto with_hidden = [&](const char* rules) {
    return BothWays(native(std::regex_replace(source, std::regex(rules), "_$&")));
  };
  EXPECT_EQ(with_hidden("none").regular_rules(), 0);
  const BothWays parser = with_hidden("ip|name|part");
  EXPECT_EQ(parser.regular_rules(), 1);
  EXPECT_FALSE(parser.needs_search());
  for (const auto& [text, start] : {std::pair("1.2", R"("rule":"host","alt":1)"), {"1.23", R"("rule":"host","alt":2)"}})
    EXPECT_NE(parser.without_automaton(text).find(start), std::string::npos) << text;
}

TEST(RegularRules, KeepAnEndThatIsPreferredToALongerOne) {
  const BothWays parser(native("%characters; s : x 'b'* ; x : 'a'* 'ab'? ;"));
  EXPECT_EQ(parser.regular_rules(), 0);
  EXPECT_NE(parser.without_automaton("ab").find(R"("text":"a")"), std::string::npos);
}

TEST(Exclusion, LeavesWhatOnlyTheFirstOperandMatches) {
  for (const unsigned seed : seeds(100)) {
    std::mt19937 random(seed);
    const std::string kept = random_expression(random, 3, ""), excluded = random_expression(random, 2, "");
    const auto matcher = [](const std::string& expression) {
      return [parser = GrammarFile{"g.ebnf", "s ::= (" + expression + ')'}.load()](const std::string& text) {
        return bool(parser.recognize(text));
      };
    };
    const auto in_kept = matcher(kept), in_excluded = matcher(excluded);
    std::function<bool(const std::string&)> in_result = [](const std::string&) { return false; };
    try {
      in_result = matcher(kept + " - " + excluded);
    } catch (const tool::Fault& fault) {
      EXPECT_TRUE(std::string_view(fault.what()).ends_with("it leaves nothing")) << fault.what();
    }
    for (const std::string& text : texts_up_to(5))
      ASSERT_EQ(in_result(text), in_kept(text) && !in_excluded(text)) << text << " in " << kept << " - " << excluded;
  }
}

TEST(TextAutomaton, NestsWithoutEndAndNeedsNoSearch) {
  const GrammarFile file{"g.abnf", "list = \"[\" gap [ item gap *( \",\" gap item gap ) ] gap \"]\"\n"
                                   "item = list / 1*DIGIT / 1*DIGIT \".\" 1*DIGIT\ngap = *\" \""};
  const tool::LoadedParser parser = file.load();
  const std::string text = std::string(5000, '[') + "12.5" + std::string(5000, ' ') + std::string(5000, ']');
  EXPECT_TRUE(parser.parse_tree(text, {.max_steps = 0}));
  EXPECT_EQ(parser.recognize(text + ']', {.max_steps = 0}).error().offset, text.size());
}

TEST(TextAutomaton, GivesUpWhereStacksCannotBeCut) {
  const BothWays parser({"g.abnf", R"abnf(s = t / *( "(" / ")" ) "!")abnf"
                                   "\n"
                                   R"abnf(t = "(" [ t ] ")")abnf"});
  EXPECT_TRUE(parser.has_automaton());
  for (const char* end : {"", "!", ")"}) {
    const std::string text = std::string(20, '(') + std::string(20, ')') + end;
    EXPECT_EQ(parser.with_automaton(text), parser.without_automaton(text));
  }
}

TEST(TextAutomaton, TellsOfAnOpenBracket) {
  const GrammarFile file{"g.abnf", R"abnf(list = "(" *( ALPHA / list ) ")")abnf"};
  const Result<> result = file.load().recognize("(a(b)", {.max_steps = 0});
  ASSERT_EQ(result.error().notes.size(), 1U);
  EXPECT_EQ(result.error().notes[0].offset, 0U);
}

TEST(Characters, MessagesNameTheAuthorsClasses) {
  const BothWays parser({"g.abnf", R"(s = ALPHA *( ALPHA / DIGIT ) "%" HEXDIG sign %x6B-70 "x")"
                                   "\nsign = \"+\" / \"-\"\nother = \"b\" / %xE9"});
  for (const auto& [text, message] : {std::pair("a%g", "unexpected 'g'; expected HEXDIG"),
                                      {"a\u00E9", "unexpected '\u00E9'; expected ALPHA, DIGIT or '%'"},
                                      {"a%1 ", "unexpected ' '; expected sign"},
                                      {"a%1+\u20AC", "unexpected '\u20AC'; expected [k-p]"},
                                      {"a%1+k", "unexpected end of input; expected 'x'"},
                                      {"a\xFF", "malformed UTF-8"}}) {
    EXPECT_NE(parser.with_automaton(text).find(message), std::string::npos) << parser.with_automaton(text);
    EXPECT_EQ(parser.with_automaton(text), parser.without_automaton(text));
  }
}

} // namespace
} // namespace pdagen::test
