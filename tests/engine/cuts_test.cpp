// Random grammars with soft tokens and conditions, against an oracle that tries every cut.

#include "analysis/chart.hpp"
#include "plan/plan.hpp"
#include "tests/engine/parsers.hpp"
#include "tests/support/random_cuts.hpp"
#include "tests/support/random_grammar.hpp"

#include <gtest/gtest.h>
#include <pdagen/format.hpp>
#include <pdagen/observer.hpp>

#include <random>

namespace pdagen::test {
namespace {

std::string count_of(const tool::WrittenGrammar& written, const std::string& text) {
  tool::Diagnostics ignored;
  const tool::Grammar resolved = resolve(written, ignored);
  const tool::TokenAutomaton automaton = build_token_automaton(tokens_of_text(written));
  const detail::ScannerTables tables = automaton.tables();
  detail::TokenReader reader({text, tables});
  tool::Budget budget = tool::budget_of(Options::unlimited);
  tool::Rejection rejection;
  return tool::ChartParser(resolved).count(reader, budget, rejection, 0).text();
}

Cut cut_of(Node<> root) {
  Cut cut;
  root.walk([&](Node<> node) {
    if (node.is_token()) cut.push_back({node.name()[0], node.span().begin});
  });
  return cut;
}

struct SilentObserver : Observer {
  void step(const Step& /*step*/, const StackView& /*stack*/) override {}
};

void check_text(const SoftGrammar& grammar, const std::vector<Parser>& parsers, const std::string& text,
                const CutVerdict& verdict) {
  std::map<std::string, std::string> tree_in_form;
  for (const Parser& parser : parsers) {
    SCOPED_TRACE(parser.name() + " on '" + text + "'");
    const Parsed parsed = parser.parse_tree(text, {});
    ASSERT_EQ(parsed.root.has_value(), !verdict.sentences.empty());
    SilentObserver observer;
    const Result<> observed = parser.recognize(text, {.observer = &observer});
    ASSERT_EQ(observed.errors().size(), parsed.errors.size());
    if (parsed.root) {
      EXPECT_TRUE(verdict.sentences.contains(cut_of(*parsed.root))) << to_json(*parsed.root);
      EXPECT_EQ(to_json(*parsed.root), tree_in_form.emplace(parser.form, to_json(*parsed.root)).first->second);
      continue;
    }
    const Parsed recovered = parser.parse_tree(text, {.recover = true});
    for (const Error& error : {parsed.errors[0], observed.error(), recovered.errors.at(0), recovered.errors.back()})
      EXPECT_EQ(error.kind, Error::Kind::syntax);
    if (grammar.has_conditions) continue;
    EXPECT_EQ(parsed.errors[0].offset, verdict.furthest);
    EXPECT_TRUE(recovered.root);
  }
}

TEST(RandomCuts, AgreeWithAnOracleThatTriesEveryOne) {
  unsigned accepted = 0, with_several_cuts = 0;
  for (const unsigned seed : seeds(150)) {
    const SoftGrammar grammar = random_soft_grammar(seed);
    const GrammarFile file = native(grammar.source);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + file.source);
    const std::vector<Parser> parsers = parsers_of("soft_" + std::to_string(seed), file);
    const tool::WrittenGrammar written = file.read();
    std::mt19937 random(seed);
    for (unsigned i = 0, rejected = 0; i < 150; ++i) {
      std::string text(random() % 7, ' ');
      for (char& c : text) c = "aaab,, \n"[random() % 8];
      const CutVerdict verdict = judge_every_cut(grammar, text);
      if (verdict.sentences.empty() && ++rejected > 12) continue;
      accepted += verdict.sentences.empty() ? 0 : 1;
      with_several_cuts += verdict.sentences.size() > 1 ? 1 : 0;
      check_text(grammar, parsers, text, verdict);
      if (i % 4 == 0) {
        EXPECT_EQ(count_of(written, text), std::to_string(verdict.trees)) << text;
      }
      ASSERT_FALSE(HasFailure());
    }
  }
  EXPECT_GT(accepted, 1000U);
  EXPECT_GT(with_several_cuts, 100U);
}

} // namespace
} // namespace pdagen::test
