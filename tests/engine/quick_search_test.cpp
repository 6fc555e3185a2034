#include "plan/expand_ahead.hpp"
#include "plan/plan.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/repeated.hpp"

#include <gtest/gtest.h>
#include <pdagen/detail/parse/driver.hpp>
#include <pdagen/detail/search/script.hpp>
#include <pdagen/format.hpp>

namespace pdagen::test {
namespace {

using namespace tool;
using Verdict = detail::QuickSearch::Verdict;
using Productions = std::vector<detail::Index>;

class Searches {
public:
  explicit Searches(const GrammarFile& grammar, bool compressed = false)
      : plan_(make_plan(grammar.read(), grammar.form(Form::ll))) {
    const std::size_t most_lookups = compressed ? 0 : Options::unlimited;
    plan_.tables.bare_moves = expand_ahead(plan_.tables, Markers::left_out, most_lookups);
    plan_.tables.marked_moves = expand_ahead(plan_.tables, Markers::kept, most_lookups);
    tables_ = plan_.tables.view();
    scanner_tables_ = plan_.automaton.tables();
  }

  struct Found {
    Verdict verdict;
    Productions script;
    std::size_t steps = 0;
  };
  Found quickly(std::string_view text) const {
    detail::Budget budget({});
    detail::Tape tape(
        tables_, detail::read_tokens<detail::Scanner>({tables_, {text, scanner_tables_}, {}, budget, nullptr}), budget);
    detail::QuickSearch search(tables_, tape, budget);
    const Verdict verdict = search.run();
    return {verdict, verdict == Verdict::accepted ? listed(search.script()) : Productions(),
            Options::unlimited - budget.steps_left()};
  }
  Found surely(std::string_view text) const {
    detail::Budget budget({});
    detail::Tape tape(
        tables_, detail::read_tokens<detail::Scanner>({tables_, {text, scanner_tables_}, {}, budget, nullptr}), budget);
    detail::Search search(tables_, tape, budget);
    return search.run() ? Found{Verdict::accepted, listed(search.script())} : Found{Verdict::rejected};
  }
  std::string tree(std::string_view text) const {
    const Options options;
    using Driver = detail::Driver<detail::Pass, detail::Scanner>;
    const auto result = Driver(tables_, {text, scanner_tables_}, options).parse_tree<AnySyntax>();
    return result ? to_json(result->root()) : result.error().message;
  }

private:
  static Productions listed(const detail::Script& script) { return {script.begin(), script.end()}; }

  Plan plan_;
  detail::Tables tables_{};
  detail::ScannerTables scanner_tables_{};
};

TEST(QuickSearch, FindsWhatTheSearchFindsWithEitherKindOfTable) {
  std::size_t choices = 0;
  for (const unsigned seed : seeds(60)) {
    const RandomGrammar grammar = random_grammar(seed);
    const Searches dense({grammar.file, grammar.source}), compressed({grammar.file, grammar.source}, true);
    for (const std::string& text : texts_for(grammar, seed)) {
      const Searches::Found wanted = dense.surely(text);
      for (const Searches::Found& found : {dense.quickly(text), compressed.quickly(text)}) {
        if (found.verdict == Verdict::gave_up) continue;
        EXPECT_EQ(found.verdict, wanted.verdict);
        EXPECT_EQ(found.script, wanted.script);
        choices += found.script.size();
      }
      EXPECT_EQ(compressed.tree(text), dense.tree(text));
      ASSERT_FALSE(HasFailure()) << grammar.source << "\non '" << text << "'";
    }
  }
  EXPECT_GT(choices, 1000U);
}

TEST(QuickSearch, DoesNotMultiplyNestedWrongGuesses) {
  const Searches searches(textbook("%symbols letters\nS -> Ax | By | n\nA -> (S) | aA\nB -> (S) | aB"));
  const std::string text = repeated("aaaaaaaa(", 30) + 'n' + repeated(")y", 30);
  const Searches::Found found = searches.quickly(text);
  EXPECT_EQ(found.verdict, Verdict::accepted);
  EXPECT_EQ(found.script.size(), 30U);
}

TEST(QuickSearch, DoesNotMultiplyAmbiguousPhrases) {
  const std::string text = repeated("iixex", 2000) + 'i';
  const Searches::Found found = Searches(textbook("P -> SP | S\nS -> iS | iSeS | x")).quickly(text);
  EXPECT_EQ(found.verdict, Verdict::rejected);
  EXPECT_LT(found.steps, 20 * text.size());
}

TEST(QuickSearch, GivesUpOnWildAmbiguity) {
  const Searches searches(textbook("S -> SSS | SS | b | bc"));
  EXPECT_EQ(searches.quickly(std::string(200, 'b') + "cc").verdict, Verdict::gave_up);
}

} // namespace
} // namespace pdagen::test
