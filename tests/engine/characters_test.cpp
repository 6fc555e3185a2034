// Grammars of characters, on their automaton and without it.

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
  }

  bool has_automaton() const { return with_.text.states != 0; }
  std::string with_automaton(std::string_view text) const { return outcome(with_, text); }
  std::string without_automaton(std::string_view text) const { return outcome(without_, text); }

private:
  std::string outcome(const detail::Tables& tables, std::string_view text) const {
    const Options options;
    const detail::Driver<detail::Pass, detail::OnTape<detail::Scanner>> driver(tables, {text, scanner_}, options);
    const auto tree = driver.parse_tree<AnySyntax>();
    EXPECT_EQ(bool(driver.recognize()), bool(tree));
    if (tree) return to_json(tree->root());
    Error error = tree.error();
    error.notes.clear();
    return to_json(error);
  }

  tool::Plan plan_;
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
