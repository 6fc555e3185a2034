#include "automata/winners.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace pdagen::tool {
namespace {

/// For each state, how many transitions lead to it from states that the starts reach.
std::vector<Index> count_ways_in(const Dfa& dfa, const std::vector<Index>& starts) {
  std::vector<Index> ways(dfa.size());
  std::vector<bool> seen(dfa.size());
  for (std::vector<Index> pending = starts; !pending.empty();) {
    const Index state = pending.back();
    pending.pop_back();
    if (seen[state]) continue;
    seen[state] = true;
    for (const Index target : dfa.row(state))
      if (ways[target]++ == 0) pending.push_back(target);
  }
  return ways;
}

/// For each state, how many texts other than the empty one lead to it. Only small numbers need to be exact.
std::vector<double> count_texts(const CharacterDfa& characters, std::vector<Index> starts) {
  const Dfa& dfa = characters.dfa;
  const auto& stretches = characters.alphabet.stretches();
  std::vector<double> sizes(dfa.width), texts(dfa.size());
  for (std::size_t i = 1; i != stretches.size(); ++i)
    sizes[stretches[i - 1].symbol] += stretches[i].first - stretches[i - 1].first;

  std::vector<Index> ways = count_ways_in(dfa, starts);
  std::erase_if(starts, [&](Index start) { return ways[start] != 0; });
  for (const Index start : starts) texts[start] = 1;
  for (std::vector<Index> complete = starts; !complete.empty();) {
    const Index state = complete.back();
    complete.pop_back();
    for (Index symbol = 0; symbol != dfa.width; ++symbol) {
      const Index target = dfa.row(state)[symbol];
      texts[target] += texts[state] * sizes[symbol];
      if (--ways[target] == 0) complete.push_back(target);
    }
  }
  for (const Index start : starts) texts[start] = 0;
  for (Index state = 0; state != dfa.size(); ++state)
    if (ways[state] != 0) texts[state] = std::numeric_limits<double>::infinity(); // It lies on a cycle, or behind one.
  return texts;
}

double count_spellings(const WordRule& word) {
  const auto letters = std::ranges::count_if(word.bytes, [](char byte) { return byte >= 'a' && byte <= 'z'; });
  return word.ignores_case ? std::exp2(static_cast<double>(letters)) : 1;
}

} // namespace

// Texts are counted since keywords can take all those of their host, as 'on' and 'off' do with /on|off/.
std::vector<bool> find_winners(const TokenList& tokens, const CharacterDfa& others,
                               const std::vector<WordRule>& keywords) {
  const Lexicon& lexicon = tokens.lexicon;
  std::vector<Index> starts = others.dfa.starts;
  starts.resize(lexicon.modes.size());
  const std::vector<double> texts = count_texts(others, starts);
  std::vector<double> won(lexicon.rules.size());
  for (Index state = 0; state != others.dfa.size(); ++state)
    for (const RuleMatch& match : others.chain_of(state)) won[match.rule] += texts[state];
  for (const WordRule& word : keywords) {
    won[word.rule] += count_spellings(word);
    if (!is_soft(tokens, word.rule)) won[word.host] -= count_spellings(word);
  }
  std::vector<bool> wins(won.size());
  for (std::size_t rule = 0; rule != won.size(); ++rule) wins[rule] = won[rule] > 0;
  return wins;
}

} // namespace pdagen::tool
