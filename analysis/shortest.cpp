#include "analysis/shortest.hpp"

#include <queue>

namespace pdagen::tool {
namespace {

template <class T>
using LeastFirst =
    std::priority_queue<std::pair<std::uint64_t, T>, std::vector<std::pair<std::uint64_t, T>>, std::greater<>>;

} // namespace

Shortest::Shortest(const Grammar& grammar)
    : grammar_(grammar), uses_(grammar.rules.size()), length_(grammar.rules.size(), too_long),
      context_length_(grammar.rules.size(), too_long), phrase_(grammar.rules.size()), context_(grammar.rules.size()) {
  find_phrases();
  find_contexts();
}

std::uint64_t Shortest::length(Symbol symbol) const {
  return symbol.is_rule() ? length_[symbol.rule()] : symbol.is_terminal() ? 1 : 0;
}

std::uint64_t Shortest::length(std::span<const Symbol> symbols) const {
  std::uint64_t sum = 0;
  for (const Symbol symbol : symbols) sum = std::min(sum + length(symbol), too_long);
  return sum;
}

// Knuth's generalisation of Dijkstra's algorithm: an alternative competes once all its rules are settled.
void Shortest::find_phrases() {
  struct Candidate {
    RuleId rule;
    std::span<const Symbol> symbols;
    std::size_t missing = 0;
  };
  std::vector<Candidate> candidates;
  IdVector<RuleId, std::vector<std::size_t>> waiting(grammar_.rules.size());
  LeastFirst<std::size_t> ready;
  for (const RuleId rule : grammar_.rules.ids()) {
    for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
      Candidate candidate{rule, alternative.symbols};
      for (const Symbol symbol : alternative.symbols) {
        if (!symbol.is_rule()) continue;
        ++candidate.missing;
        waiting[symbol.rule()].push_back(candidates.size());
      }
      if (candidate.missing == 0) ready.emplace(length(candidate.symbols), candidates.size());
      candidates.push_back(candidate);
    }
  }
  while (!ready.empty()) {
    const auto [found, number] = ready.top();
    ready.pop();
    const RuleId rule = candidates[number].rule;
    if (found >= length_[rule]) continue;
    length_[rule] = found;
    phrase_[rule] = candidates[number].symbols;
    for (const std::size_t user : waiting[rule])
      if (--candidates[user].missing == 0) ready.emplace(length(candidates[user].symbols), user);
  }
}

void Shortest::find_contexts() {
  LeastFirst<RuleId> reached;
  reached.emplace(context_length_[grammar_.start] = 0, grammar_.start);
  while (!reached.empty()) {
    const auto [outside, rule] = reached.top();
    reached.pop();
    if (outside > context_length_[rule]) continue;
    for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
      const std::span symbols = alternative.symbols;
      const std::uint64_t whole = length(symbols);
      for (std::size_t i = 0; i < symbols.size() && whole < too_long; ++i) {
        if (!symbols[i].is_rule()) continue;
        const RuleId used = symbols[i].rule();
        uses_[used].push_back({rule, symbols.first(i), symbols.subspan(i + 1)});
        const std::uint64_t around = outside + whole - length_[used];
        if (around >= context_length_[used]) continue;
        context_[used] = uses_[used].back();
        reached.emplace(context_length_[used] = around, used);
      }
    }
  }
}

void Shortest::append_phrase(Sentence& sentence, std::span<const Symbol> symbols) const {
  for (Sequence pending(symbols.rbegin(), symbols.rend()); !pending.empty();) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (symbol.is_terminal())
      sentence.push_back(symbol.terminal());
    else if (length(symbol) != 0)
      pending.insert(pending.end(), phrase_[symbol.rule()].rbegin(), phrase_[symbol.rule()].rend());
  }
}

void Shortest::append_before(Sentence& sentence, RuleId rule) const {
  std::vector<RuleId> path;
  for (; rule != grammar_.start; rule = context_[rule].rule) path.push_back(rule);
  for (; !path.empty(); path.pop_back()) append_phrase(sentence, context_[path.back()].before);
}

void Shortest::append_after(Sentence& sentence, RuleId rule) const {
  for (; rule != grammar_.start; rule = context_[rule].rule) append_phrase(sentence, context_[rule].after);
}

} // namespace pdagen::tool
