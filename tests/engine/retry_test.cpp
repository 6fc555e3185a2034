// Lookahead and retries are short cuts. They must find the tree that a plain search of the whole input finds.

#include "plan/expand_ahead.hpp"
#include "plan/plan.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeated.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/parse/driver.hpp>
#include <pdagen/detail/search/retry.hpp>
#include <pdagen/format.hpp>

#include <random>

namespace pdagen::test {
namespace {

using namespace tool;
using BuiltIn = detail::Rereading<detail::Scanner>;

class Engines {
public:
  explicit Engines(const GrammarFile& grammar, bool compressed = false)
      : plan_(make_plan(grammar.read(), grammar.form(Form::ll))),
        blind_data_(make_plan(grammar.read(), grammar.form(Form::ll)).tables) {
    const std::size_t most_lookups = compressed ? 0 : Options::unlimited;
    plan_.tables.bare_moves = expand_ahead(plan_.tables, Markers::left_out, most_lookups);
    plan_.tables.marked_moves = expand_ahead(plan_.tables, Markers::kept, most_lookups);
    tables_ = plan_.tables.view();
    for (detail::Decision& decision : blind_data_.decisions) decision.further.otherwise = detail::none;
    blind_data_.needs_search = true;
    blind_ = blind_data_.view();
    scanner_tables_ = plan_.automaton.tables();
  }

  struct Outcome {
    std::optional<std::string> tree;
    std::size_t wrong_guesses = 0, steps_taken_back = 0;
  };

  /// A built-in lexer cannot pass over a bracket.
  bool suits_built_in_lexer() const { return tables_.nesting.size == 0; }

  /// A single pass, with no search of the whole input to fall back on.
  template <class Lexer = detail::TapeHead> Outcome by_retries(std::string_view text) const {
    struct : detail::Meter {
      void looked_ahead(detail::Index /*production*/, detail::Index /*offset*/, detail::Index /*tokens*/) override {}
      void took_back(detail::Index /*production*/, detail::Index /*offset*/, std::size_t steps) override {
        ++outcome.wrong_guesses;
        outcome.steps_taken_back += steps;
      }
      Outcome outcome;
    } meter;
    Run run(tables_, {text, scanner_tables_}, &meter);
    detail::Retries retries(tables_, run.tape, run.script, run.budget, detail::is_rereading<Lexer>);
    meter.outcome.tree = run.tree<Lexer>(retries);
    return meter.outcome;
  }

  /// With one token of lookahead.
  std::optional<std::string> by_search(std::string_view text) const {
    Run run(blind_, {text, scanner_tables_}, nullptr);
    detail::Search search(blind_, run.tape, run.budget);
    if (!search.run()) return std::nullopt;
    search.add_to(run.script, 0);
    detail::Guesses guesses(run.script, run.budget);
    return run.tree<detail::TapeHead>(guesses).value_or("the pass left the script");
  }

private:
  struct Run {
    Run(const detail::Tables& given, detail::TokenSource text, detail::Meter* meter)
        : tables(given), source(text), tape(tables, source, detail::open_feed<BuiltIn>, budget, meter) {}

    template <class Lexer> std::optional<std::string> tree(detail::Guesses& guesses) {
      detail::TreeBuilder builder(tables, source.text, budget);
      using Pass = detail::Pass<Lexer, detail::TreeBuilder>;
      if (!detail::run_pass<Pass>({tables, source, options, budget, &tape, &guesses}, builder)) return std::nullopt;
      return to_json(Tree<>(builder.finish()).root());
    }

    const detail::Tables& tables;
    detail::TokenSource source;
    Options options;
    detail::Budget budget{options};
    detail::Script script{budget};
    detail::Tape tape;
  };

  Plan plan_;
  TableData blind_data_;
  detail::Tables tables_{}, blind_{};
  detail::ScannerTables scanner_tables_{};
};

/// Statements in a list, made of lists and brackets, which share their beginnings.
class RandomStatements {
public:
  explicit RandomStatements(unsigned seed) : random_(seed) {
    rules_['S'] = {"AxS", "BxS", "CyS", "z"};
    for (const char rule : {'A', 'B', 'C'}) {
      rules_[rule] = {std::string(1, pick("ab"))};
      for (std::size_t count = 1 + below(3); count != 0; --count) rules_[rule].push_back(alternative_of(rule));
      std::ranges::shuffle(rules_[rule], random_);
    }
  }

  GrammarFile grammar() const {
    std::string source = "%symbols letters\n";
    for (const char rule : {'S', 'A', 'B', 'C'})
      for (const std::string& alternative : rules_.at(rule)) source += rule + (" -> " + alternative) + '\n';
    return textbook(source);
  }

  /// One in four has a typo.
  std::string text() {
    std::string text;
    for (std::size_t count = 1 + below(12); count != 0; --count) text += derive(rules_['S'][below(3)].substr(0, 2), 4);
    if (below(4) == 0) text[below(text.size())] = pick("ab()xy");
    return text + 'z';
  }

private:
  std::size_t below(std::size_t end) { return random_() % end; }
  char pick(std::string_view among) { return among[below(among.size())]; }

  std::string alternative_of(char rule) {
    const char inner = pick("ABC"), letter = pick("ab");
    const std::string shapes[] = {{'(', inner, ')'},       {'(', inner, ')', rule}, {'(', inner, ')', letter},
                                  {letter, rule},          {letter, inner, 'b'},    {rule, letter, inner},
                                  {rule, '(', inner, ')'}, {letter, inner, rule},   {'(', 'S', ')'}};
    return shapes[below(std::size(shapes))];
  }

  std::string derive(const std::string& symbols, int depth) {
    std::string text;
    for (const char symbol : symbols) {
      const auto rule = rules_.find(symbol);
      if (rule == rules_.end())
        text += symbol;
      else if (depth == 0)
        text += std::ranges::min(rule->second, {}, &std::string::size);
      else
        text += derive(rule->second[below(rule->second.size())], depth - 1);
    }
    return text;
  }

  std::mt19937 random_;
  std::map<char, std::vector<std::string>> rules_;
};

struct Tally {
  std::size_t sentences = 0, given_up = 0, mended = 0, mended_by_rereading = 0;

  template <class Texts> void compare(const GrammarFile& grammar, const Texts& texts) {
    const Engines dense(grammar), compressed(grammar, true);
    for (const std::string& text : texts) {
      const std::optional<std::string> wanted = dense.by_search(text);
      const Engines::Outcome found = dense.by_retries(text);
      sentences += wanted ? 1 : 0;
      given_up += wanted && !found.tree ? 1 : 0;
      mended += found.tree && found.wrong_guesses != 0 ? 1 : 0;
      EXPECT_EQ(found.tree, found.tree ? wanted : std::nullopt);
      EXPECT_EQ(compressed.by_retries(text).tree, found.tree);
      if (dense.suits_built_in_lexer()) {
        const Engines::Outcome reread = dense.by_retries<BuiltIn>(text);
        mended_by_rereading += reread.tree && reread.wrong_guesses != 0 ? 1 : 0;
        EXPECT_EQ(reread.tree, reread.tree ? wanted : std::nullopt);
      }
      ASSERT_FALSE(testing::Test::HasFailure()) << grammar.source << "\non '" << text << "'";
    }
  }
};

TEST(Retries, FindThePreferredTreeInAnyGrammar) {
  Tally tally;
  for (const unsigned seed : seeds(60)) {
    const RandomGrammar grammar = random_grammar(seed);
    ASSERT_NO_FATAL_FAILURE(tally.compare({grammar.file, grammar.source}, texts_for(grammar, seed)));
  }
  EXPECT_GT(tally.mended, 100U);
  EXPECT_GT(tally.mended_by_rereading, tally.mended / 2);
  EXPECT_LT(tally.given_up, tally.sentences / 50);
}

TEST(Retries, FindThePreferredTreeInListsAndBrackets) {
  Tally tally;
  for (const unsigned seed : seeds(100)) {
    RandomStatements statements(seed);
    std::vector<std::string> texts(20);
    for (std::string& text : texts) text = statements.text();
    ASSERT_NO_FATAL_FAILURE(tally.compare(statements.grammar(), texts));
  }
  EXPECT_GT(tally.mended, 200U);
  EXPECT_LT(tally.given_up, tally.sentences / 20);
}

TEST(Retries, FindThePreferredTreeFromSparseAnchors) {
  std::mt19937 random(1);
  const GrammarFile grammar = textbook("%symbols letters\nP -> M;P | <P>P | ε\nM -> aMa | bMb | a | b");
  const std::string wrong = repeated("aab", 9) + 'a' + repeated("baa", 9) + ';';
  std::vector<std::string> texts(30);
  for (std::string& text : texts)
    for (int part = 0; part != 8; ++part) {
      text += repeated("a;", random() % (std::size_t{1} << random() % 13)) + wrong;
      if (random() % 3 == 0) text = '<' + text + '>';
    }
  Tally tally;
  tally.compare(grammar, texts);
  EXPECT_EQ(tally.mended, texts.size());
}

TEST(Retries, CostOnlyWhereTheGuessIsWrong) {
  const Engines engines(textbook("%symbols letters\nP -> M;P | ε\nM -> aMa | bMb | a | b"));
  const std::string wrong = repeated("aab", 9) + 'a' + repeated("baa", 9) + ';';
  const Engines::Outcome alone = engines.by_retries(wrong), late = engines.by_retries(repeated("a;b;", 50'000) + wrong);
  EXPECT_TRUE(late.tree);
  EXPECT_GT(alone.wrong_guesses, 0U);
  EXPECT_EQ(late.steps_taken_back, alone.steps_taken_back);
}

TEST(Retries, DoNotMultiplyNestedWrongGuesses) {
  const GrammarFile grammar = textbook("%symbols letters\nS -> Ax | By | n\nA -> (S) | aA | [S)\nB -> (S) | aB | (S]");
  const std::string text = repeated("aaaaaaaa(", 300) + 'n' + repeated(")y", 300);
  EXPECT_TRUE(grammar.load().recognize(text, {.max_steps = 200 * text.size()}));
}

TEST(Retries, AreSparedWhereTheUserOfARuleKnowsWhereItEnds) {
  const Engines engines(native("s : (name '.' 'a' '(' ')' | '@' name '(' ')')* ; name : 'a' ('.' name)? ;"));
  const Engines::Outcome found = engines.by_retries("a.a.a()@a.a()a.a()");
  EXPECT_EQ(found.tree, engines.by_search("a.a.a()@a.a()a.a()").value_or("no sentence"));
  EXPECT_EQ(found.wrong_guesses, 0U);
}

TEST(Retries, GiveUpSoonOnAnError) {
  const std::string phrases = repeated("iixex", 2000) + 'i';
  const Engines::Outcome ambiguous = Engines(textbook("P -> SP | S\nS -> iS | iSeS | x")).by_retries(phrases);
  EXPECT_FALSE(ambiguous.tree);
  EXPECT_LT(ambiguous.steps_taken_back, 20 * phrases.size());

  const Engines::Outcome wild = Engines(textbook("S -> SSS | SS | b | bc")).by_retries(std::string(2000, 'b') + "cc");
  EXPECT_FALSE(wild.tree);
  EXPECT_LT(wild.steps_taken_back, 100'000U);
}

} // namespace
} // namespace pdagen::test
