#include "automata/fallbacks.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

/// Walks back from where a soft token matches, through the shorter texts, as far as a match that stands firm.
class FallbackFinder {
public:
  FallbackFinder(const TokenList& tokens, const CharacterDfa& others, const std::vector<WordRule>& keywords)
      : tokens_(tokens), others_(others), sources_(others.dfa.size()), words_(others.dfa.size()),
        seen_for_(others.dfa.size(), detail::none), matches_(tokens.terminals.size()) {
    for (Index state = 1; state != others.dfa.size(); ++state) {
      for (const Index target : others.dfa.row(state))
        if (target != 0 && (sources_[target].empty() || sources_[target].back() != state))
          sources_[target].push_back(state);
      for (const RuleMatch& match : others.chain_of(state))
        if (is_soft(tokens, match.rule)) matches_[terminal_of(match.rule)].push_back(state);
    }
    for (const WordRule& word : keywords)
      for (const Index state : states_after(tokens.lexicon, word, others)) {
        words_[state].push_back(word.rule);
        if (is_soft(tokens, word.rule)) matches_[terminal_of(word.rule)].push_back(state);
      }
  }

  Fallbacks of(TerminalId soft) {
    Fallbacks found;
    std::vector<Index> pending;
    const auto go_back_from = [&](Index state) {
      const MatchChain& chain = others_.chain_of(state);
      if (!chain.empty() && chain.back().is_last) return;
      for (const Index source : sources_[state])
        if (std::exchange(seen_for_[source], index(soft)) != index(soft)) pending.push_back(source);
    };
    for (const Index state : matches_[soft]) {
      const MatchChain& chain = others_.chain_of(state);
      const auto own = std::ranges::find(chain, std::optional(soft), [&](const RuleMatch& match) {
        return tokens_.lexicon.rules[match.rule].terminal;
      });
      for (auto match = own == chain.end() ? chain.begin() : own; match != chain.end(); ++match)
        add(match->rule, found);
      go_back_from(state);
    }
    while (!pending.empty()) {
      const Index state = pending.back();
      pending.pop_back();
      for (const Index word : words_[state]) add(word, found);
      for (const RuleMatch& match : others_.chain_of(state)) add(match.rule, found);
      go_back_from(state);
    }
    TerminalSet itself;
    itself.insert(soft);
    found.terminals.erase(itself);
    return found;
  }

private:
  TerminalId terminal_of(Index rule) const { return tokens_.lexicon.rules[rule].terminal.value_or(TerminalId{}); }

  /// `%more` may lead to any token.
  void add(Index number, Fallbacks& found) const {
    const LexerRule& rule = tokens_.lexicon.rules[number];
    if (rule.terminal) found.terminals.insert(*rule.terminal);
    found.skip = found.skip || !rule.terminal;
    if (!rule.more) return;
    for (const LexerRule& next : tokens_.lexicon.rules)
      if (next.terminal) found.terminals.insert(*next.terminal);
  }

  const TokenList& tokens_;
  const CharacterDfa& others_;
  std::vector<std::vector<Index>> sources_, words_; ///< For each state: those that lead to it, and its keywords' rules.
  std::vector<Index> seen_for_;
  IdVector<TerminalId, std::vector<Index>> matches_; ///< The states in which each soft terminal matches.
};

} // namespace

IdVector<TerminalId, Fallbacks> find_fallbacks(const TokenList& tokens, const CharacterDfa& others,
                                               const std::vector<WordRule>& keywords) {
  IdVector<TerminalId, Fallbacks> fallbacks(tokens.terminals.size());
  if (std::ranges::none_of(tokens.terminals, &Terminal::soft)) return fallbacks;
  FallbackFinder finder(tokens, others, keywords);
  for (const TerminalId id : tokens.terminals.ids()) fallbacks[id] = finder.of(id);
  return fallbacks;
}

} // namespace pdagen::tool
