// Everything here is held against counting by definition, on seeded random grammars.

#include "analysis/chart.hpp"
#include "analysis/check.hpp"
#include "analysis/compare.hpp"
#include "analysis/facts.hpp"
#include "analysis/language.hpp"
#include "analysis/random_sentences.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/reading.hpp"

#include <set>

namespace pdagen::tool::analysis_tests {
namespace {

constexpr std::size_t longest = 4, grammar_count = 150;
constexpr std::uint64_t endless = 1'000'000'000;

/// Counts ever higher trees. Without a cycle, none is higher than rules times lengths.
std::uint64_t plain_count(const Grammar& grammar, const Sentence& word) {
  using Row = std::array<std::uint64_t, longest + 1>;
  IdVector<RuleId, std::array<Row, longest + 1>> trees(grammar.rules.size());
  const auto ways = [&](Symbol symbol, std::size_t from, std::size_t to) -> std::uint64_t {
    if (symbol.is_rule()) return trees[symbol.rule()][from][to];
    if (symbol.is_terminal()) return to == from + 1 && word[from] == symbol.terminal() ? 1 : 0;
    const TerminalId next = to < word.size() ? word[to] : grammar.end_of_input();
    return from == to && !(symbol.is_guard() && grammar.guards[symbol.guard()].forbidden.contains(next)) ? 1 : 0;
  };
  const auto ends = [&](const Sequence& symbols, std::size_t from) {
    Row row{};
    row[from] = 1;
    for (const Symbol symbol : symbols) {
      const Row before = std::exchange(row, {});
      for (std::size_t middle = from; middle <= word.size(); ++middle)
        for (std::size_t to = middle; before[middle] != 0 && to <= word.size(); ++to)
          row[to] = std::min(endless, row[to] + before[middle] * ways(symbol, middle, to));
    }
    return row;
  };
  const auto grow = [&] {
    for (std::size_t round = 0; round <= grammar.rules.size() * (word.size() + 1); ++round) {
      decltype(trees) higher(grammar.rules.size());
      for (const RuleId rule : grammar.rules.ids())
        for (const Alternative& alternative : grammar.rules[rule].alternatives)
          for (std::size_t from = 0; from <= word.size(); ++from)
            std::ranges::transform(higher[rule][from], ends(alternative.symbols, from), higher[rule][from].begin(),
                                   [](std::uint64_t a, std::uint64_t b) { return std::min(endless, a + b); });
      if (std::exchange(trees, higher) == higher) break;
    }
    return trees[grammar.start][0][word.size()];
  };
  const std::uint64_t low = grow();
  return low == grow() ? low : endless;
}

std::string random_grammar(std::mt19937& random) {
  const std::string names = std::string("SABC").substr(0, 1 + random() % 4), symbols = names + "ab";
  std::string text = "%symbols letters\n";
  for (const char name : names) {
    text += name + std::string(" ->");
    for (auto alternatives = 1 + random() % 4; alternatives-- > 0; text += alternatives > 0 ? " |" : "\n") {
      const int length = std::array{0, 1, 1, 2, 2, 2, 3, 3}[random() % 8];
      if (length == 0) text += " ε";
      for (int i = 0; i < length; ++i) text += std::string(" ") + symbols[random() % symbols.size()];
    }
  }
  return text;
}

/// Precedence puts guards in few places, and these may be anywhere.
void add_guards(Grammar& grammar, std::mt19937& random) {
  for (Rule& rule : grammar.rules) {
    for (Alternative& alternative : rule.alternatives) {
      if (random() % 3 != 0) continue;
      Guard guard;
      guard.forbidden.insert(TerminalId{static_cast<Index>(random() % (grammar.terminals.size() + 1))});
      Sequence& symbols = alternative.symbols;
      symbols.insert(symbols.begin() + static_cast<int>(random() % symbols.size()), grammar.guards.add(guard));
    }
  }
}

struct Sample {
  std::string text;
  WrittenGrammar written;
  Grammar resolved;
  std::vector<std::pair<Sentence, std::uint64_t>> counts; ///< Of all short words, shortest first.

  std::vector<Sentence> with_at_least(std::uint64_t trees) const {
    std::vector<Sentence> found;
    for (const auto& [word, count] : counts)
      if (count >= trees) found.push_back(word);
    return found;
  }
  std::set<std::string> spelt_sentences() const {
    std::set<std::string> found;
    for (const Sentence& each : with_at_least(1)) found.insert(spelt(each));
    return found;
  }
  std::string spelt(const Sentence& sentence) const {
    std::string letters;
    for (const TerminalId terminal : sentence) letters += written.terminals[terminal].literal.value();
    return letters;
  }
};

std::vector<Sample> make_samples() {
  std::mt19937 random(1);
  std::vector<Sample> made(grammar_count);
  for (Sample& sample : made) {
    sample.written = grammar_of(sample.text = random_grammar(random));
    sample.resolved = test::resolved_of(sample.written);
    if (random() % 3 == 0) add_guards(sample.resolved, random);
    std::vector<Sentence> words(1);
    for (std::size_t i = 0; i < words.size(); ++i) {
      sample.counts.emplace_back(words[i], plain_count(sample.resolved, words[i]));
      if (words[i].size() == longest) continue;
      for (const TerminalId terminal : sample.written.terminals.ids())
        words.emplace_back(Sentence(words[i])).push_back(terminal);
    }
  }
  return made;
}

const std::vector<Sample>& samples() {
  static const std::vector<Sample> all = make_samples();
  return all;
}

TEST(RandomGrammars, ChartCountsAndDerives) {
  for (const Sample& sample : samples()) {
    ChartParser chart(sample.resolved);
    Budget budget = budget_of(Options::unlimited);
    for (const auto& [word, count] : sample.counts) {
      SCOPED_TRACE(sample.text + sample.spelt(word));
      EXPECT_EQ(chart.count(word, budget).text(), count == endless ? "infinite" : std::to_string(count));
      const std::vector<Sequence> derivations = chart.derivations(word, budget);
      EXPECT_EQ(std::set(derivations.begin(), derivations.end()).size(), std::min<std::uint64_t>(count, 2));
    }
  }
}

TEST(RandomGrammars, SentencesAreListedInOrder) {
  for (const Sample& sample : samples()) {
    std::vector<Sentence> listed;
    list_sentences(sample.resolved, longest, [&](const Sentence& sentence) { listed.push_back(sentence); });
    EXPECT_EQ(listed, sample.with_at_least(1)) << sample.text;
  }
}

TEST(RandomGrammars, WordSetsKnowTheAmbiguousSentences) {
  for (const Sample& sample : samples()) {
    Budget budget = budget_of(Options::unlimited);
    WordSets sets(sample.resolved.end_of_input(), WordSets::Derivations::counted, budget);
    Language language(sample.resolved, sets);
    std::vector<Sentence> listed;
    for (std::size_t length = 0; length <= longest; ++length)
      sets.for_each_ambiguous(language.next_length(), [&](const Sentence& each) {
        listed.push_back(each);
        return true;
      });
    EXPECT_EQ(listed, sample.with_at_least(2)) << sample.text;
  }
}

TEST(RandomGrammars, CompareFindsAShortestDifference) {
  for (std::size_t i = 1; i < samples().size(); ++i) {
    const Sample &a = samples()[i - 1], &b = samples()[i];
    SCOPED_TRACE(a.text + b.text);
    EXPECT_FALSE(compare_languages(a.resolved, a.resolved, longest).difference);
    std::vector<std::string> different;
    std::ranges::set_symmetric_difference(a.spelt_sentences(), b.spelt_sentences(), std::back_inserter(different));
    const auto difference = compare_languages(a.resolved, b.resolved, longest).difference;
    ASSERT_EQ(difference.has_value(), !different.empty());
    if (!difference) continue;
    const Sample &has = difference->in_first ? a : b, &lacks = difference->in_first ? b : a;
    const std::string witness = has.spelt(difference->sentence);
    EXPECT_TRUE(has.spelt_sentences().contains(witness) && !lacks.spelt_sentences().contains(witness)) << witness;
    EXPECT_EQ(witness.size(), std::ranges::min(different, {}, &std::string::size).size());
  }
}

TEST(RandomGrammars, RandomSentencesAreSentences) {
  for (const Sample& sample : samples()) {
    const std::set<std::string> sentences = sample.spelt_sentences();
    if (sentences.empty()) continue;
    RandomSentences random(sample.resolved, 0, longest);
    for (int i = 0; i < 10; ++i) {
      const std::optional<Sentence> drawn = random.draw();
      EXPECT_TRUE(drawn ? sentences.contains(sample.spelt(*drawn)) : !sample.resolved.guards.empty()) << sample.text;
    }
  }
}

TEST(RandomGrammars, AnAmbiguousGrammarIsReportedAndIsNotLL1) {
  std::size_t checked = 0;
  for (const Sample& sample : samples()) {
    if (!sample.resolved.guards.empty() || sample.with_at_least(2).empty() || ++checked > 15) continue;
    Diagnostics ignored;
    EXPECT_EQ(check_grammar(sample.written, false, ignored).summary.find("none found"), std::string::npos)
        << sample.text;
    EXPECT_NE(find_facts(sample.written).conflicting_cells, 0U) << sample.text;
  }
  EXPECT_GE(checked, 15U);
}

} // namespace
} // namespace pdagen::tool::analysis_tests
