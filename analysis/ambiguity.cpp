#include "analysis/ambiguity.hpp"

#include "analysis/chart.hpp"
#include "analysis/language.hpp"

#include <set>

namespace pdagen::tool {
namespace {

constexpr std::uint64_t most_covered_terminals = 30;
constexpr std::size_t covering_steps = 1'000'000, sentences_a_length = 50;
constexpr std::size_t chart_steps = 10'000'000; // For each of the three sources.
constexpr std::size_t most_derived_symbols = 5'000;
constexpr std::size_t search_steps = 1'500'000, fewest_steps_a_pair = 300, most_steps_a_pair = 50'000;

using Pairs = std::set<std::tuple<RuleId, Index, Index>>;

void add_pairs(RuleId rule, const std::vector<Index>& candidates, Pairs& pairs) {
  for (std::size_t i = 1; i < candidates.size(); ++i) {
    pairs.emplace(rule, candidates[0], candidates[i]);
    pairs.emplace(rule, candidates[i - 1], candidates[i]);
  }
}

void add_unsettled_pairs(RuleId rule, const Case& open, Pairs& pairs) {
  if (!open.lookahead) return add_pairs(rule, open.candidates, pairs);
  for (const auto& [first, second] : open.lookahead->ties) pairs.emplace(rule, first, second);
  for (const std::uint32_t number : open.lookahead->reachable_from(open.state))
    if (const auto& state = open.lookahead->states[number]; state.guesses()) add_pairs(rule, state.candidates, pairs);
}

/// The alternatives that the parser cannot tell apart, and those that it need not, because both match nothing.
Pairs doubtful_pairs(const FormGrammar& form, const Predictions& predictions, const RuleSet& nullable) {
  Pairs pairs;
  for (const RuleId rule : form.rules.ids()) {
    for (const Case& each : predictions[rule]) add_unsettled_pairs(rule, each, pairs);
    std::vector<Index> vanishing;
    for (Index i = 0; i < form.rules[rule].alternatives.size(); ++i)
      if (can_vanish(nullable, form.rules[rule].alternatives[i].symbols)) vanishing.push_back(i);
    add_pairs(rule, vanishing, pairs);
  }
  return pairs;
}

/// Note: the search for ambiguity.
///
/// Three sources propose sentences, and the chart parser judges them. The first is exact but reaches only short
/// sentences in a large grammar. The second goes straight for the decisions that the parser cannot settle. The third
/// finds what form `ll` has settled by dropping it, such as a cycle or a repeated alternative.
class AmbiguityFinder {
public:
  AmbiguityFinder(const WrittenGrammar& written, const Grammar& resolved)
      : written_(written), resolved_(resolved), chart_(resolved) {}

  void try_all_short_sentences(Budget& judging) {
    Budget budget = budget_of(covering_steps);
    WordSets sets(resolved_.end_of_input(), WordSets::Derivations::counted, budget);
    Language language(resolved_, sets);
    while (report_.lengths_covered <= most_covered_terminals && !report_.complete) {
      std::size_t tried = 0;
      sets.for_each_ambiguous(language.next_length(), [&](const Sentence& sentence) {
        judge(sentence, judging);
        return ++tried < sentences_a_length;
      });
      if (tried != 0 && found_.empty()) return; // Its trees are too large to show.
      ++report_.lengths_covered;
      report_.complete = language.is_exhausted();
    }
  }

  void try_decisions(const Pairs& pairs, const ExampleSearch& examples, Budget& judging) {
    std::size_t steps = search_steps, pairs_left = pairs.size();
    for (const auto& [rule, first, second] : pairs) {
      const std::size_t share = std::clamp(steps / pairs_left--, fewest_steps_a_pair, most_steps_a_pair);
      if (share > steps) return;
      const auto accept = [&](const Example& example) { return judge(example.sentence, judging); };
      steps -= std::min(steps, examples.find_shared(rule, first, second, share, accept));
    }
  }

  void try_each_alternative(Budget& judging) {
    const Shortest shortest(resolved_);
    for (const RuleId rule : resolved_.rules.ids()) {
      for (const Alternative& alternative : resolved_.rules[rule].alternatives) {
        if (shortest.context_length(rule) + shortest.length(alternative.symbols) > ExampleSearch::most_terminals)
          continue;
        Sentence sentence;
        shortest.append_before(sentence, rule);
        shortest.append_phrase(sentence, alternative.symbols);
        shortest.append_after(sentence, rule);
        judge(sentence, judging);
      }
    }
  }

  AmbiguityReport finish() {
    for (auto& [place, ambiguity] : found_) report_.found.push_back(std::move(ambiguity));
    std::ranges::stable_sort(report_.found, {},
                             [](const Ambiguity& each) { return std::pair(each.trees.rule, each.sentence.size()); });
    return std::move(report_);
  }

private:
  /// Whether the sentence is ambiguous.
  bool judge(const Sentence& sentence, Budget& budget) {
    const auto [verdict, is_new] = verdicts_.try_emplace(sentence);
    if (!is_new) return verdict->second;
    const std::vector<Sequence> both = chart_.derivations(sentence, budget);
    if (both.size() < 2 || both[0].size() + both[1].size() > most_derived_symbols) return false;
    const TwoTrees trees = contrast_trees(written_, resolved_, both[0], both[1]);
    Ambiguity& kept = found_.try_emplace({trees.rule, trees.alternatives}, Ambiguity{sentence, trees}).first->second;
    if (sentence.size() < kept.sentence.size()) kept = {sentence, trees};
    return verdict->second = true;
  }

  const WrittenGrammar& written_;
  const Grammar& resolved_;
  ChartParser chart_;
  std::map<Sentence, bool> verdicts_;
  std::map<std::pair<RuleId, std::array<Index, 2>>, Ambiguity> found_;
  AmbiguityReport report_;
};

void within_budget(const std::function<void(Budget&)>& source) {
  Budget judging = budget_of(chart_steps);
  try {
    source(judging);
  } catch (const OverLimit&) {
    return; // What it has found stands, and the report tells how far it came.
  }
}

} // namespace

AmbiguityReport find_ambiguities(const WrittenGrammar& written, const Grammar& resolved, const FormGrammar& form,
                                 const Predictions& predictions, const ExampleSearch& examples) {
  AmbiguityFinder finder(written, resolved);
  const Pairs pairs = doubtful_pairs(form, predictions, examples.nullable());
  within_budget([&](Budget& judging) { finder.try_all_short_sentences(judging); });
  within_budget([&](Budget& judging) { finder.try_decisions(pairs, examples, judging); });
  within_budget([&](Budget& judging) { finder.try_each_alternative(judging); });
  return finder.finish();
}

} // namespace pdagen::tool
