// Note: lazy repetition.
//
// A state is a list of threads, each a step of one rule's program. The threads of a rule with a lazy repetition are
// kept in the order in which a backtracking matcher would try them. Once one of them has matched, those behind it that
// have passed through a lazy repetition are dropped. So `/<.*?>/` ends at the first `>`, while `/"(\\"|.)*?"/` still
// reads past an escaped quote, and other rules compete by length as ever. ANTLR's non-greedy loops behave the same.

#include "automata/determinize.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>

namespace pdagen::tool {
namespace {

using detail::NextTest;
using detail::PatternStep;

/// Twice the step's place in the program, plus one if the thread has passed through a lazy repetition.
using Thread = Index;
using Threads = std::vector<Thread>;

struct CompiledRules {
  PatternProgram program;
  std::map<Index, detail::TablePart> steps_of_rule;
};

CompiledRules compile(const Lexicon& lexicon, const std::vector<std::vector<Index>>& starts) {
  CompiledRules compiled;
  for (const auto& rules : starts)
    for (const Index rule : rules)
      if (!compiled.steps_of_rule.contains(rule))
        compiled.steps_of_rule[rule] = compiled.program.add(lexicon.rules[rule], lexicon.rules[rule].pattern);
  return compiled;
}

class SubsetBuilder {
public:
  SubsetBuilder(const TokenList& tokens, const CompiledRules& compiled, const PatternAlphabet& alphabet)
      : tokens_(tokens), lexicon_(tokens.lexicon), compiled_(compiled), steps_(compiled.program.steps()),
        alphabet_(alphabet), owners_(steps_.size()), seen_(2 * steps_.size()), moved_(alphabet.size()),
        matched_before_(alphabet.size()) {
    for (const auto& [rule, part] : compiled.steps_of_rule) {
      const bool lazy = std::any_of(steps_.begin() + part.first, steps_.begin() + part.last,
                                    [](const PatternStep& step) { return step.kind == PatternStep::lazy_fork; });
      std::fill(owners_.begin() + part.first, owners_.begin() + part.last, Owner{rule, part.first, lazy});
    }
    dfa_.width = alphabet.size();
  }

  Dfa build(const std::vector<std::vector<Index>>& starts) {
    state_of({});
    for (const auto& rules : starts) {
      Threads entries;
      for (const Index rule : rules) entries.push_back(2 * (compiled_.steps_of_rule.at(rule).last - 1));
      dfa_.starts.push_back(state_of(closure(entries)));
    }
    for (Index state = 0; state != dfa_.size(); ++state) add_row(*states_[state]);
    return std::move(dfa_);
  }

  std::vector<MatchChain> chains() const {
    std::vector<MatchChain> all(outcomes_.size());
    for (const auto& [chain, outcome] : outcomes_) all[outcome] = chain;
    return all;
  }

private:
  struct Owner {
    Index rule, first_step;
    bool lazy;
  };

  const Owner& owner(Thread thread) const { return owners_[thread / 2]; }
  const PatternStep& step(Thread thread) const { return steps_[thread / 2]; }
  Thread go(Thread from, Index to) const {
    return 2 * (owner(from).first_step + to) + (step(from).kind == PatternStep::lazy_fork ? 1 : from % 2);
  }

  void add_row(const Threads& threads) {
    std::ranges::fill(matched_before_, detail::none);
    for (const Thread thread : threads) {
      if (step(thread).tests_next() && owner(thread).lazy) note_match_before_symbols(thread);
      if (step(thread).kind != PatternStep::character) continue;
      const std::vector<Index>& symbols = alphabet_.symbols_of(step(thread).characters);
      for (const Index symbol : symbols)
        if (thread % 2 == 0 || matched_before_[symbol] != owner(thread).rule)
          moved_[symbol].push_back(go(thread, step(thread).next));
      work_ += 2 * symbols.size();
      check_limits();
    }
    IndexesMap<Index> known;
    for (Threads& moved : moved_) {
      if (moved.empty()) {
        dfa_.targets.push_back(0);
        continue;
      }
      const auto [place, added] = known.try_emplace(moved);
      if (added) place->second = state_of(closure(moved));
      dfa_.targets.push_back(place->second);
      moved.clear();
      check_limits();
    }
  }

  /// A thread that waits at a test has matched before some symbols, and only on those does it stop lazy threads.
  void note_match_before_symbols(Thread test) {
    const std::vector<Index>& symbols = alphabet_.symbols_of(step(test).characters);
    for (Index symbol = 0; symbol != dfa_.width; ++symbol)
      if (std::ranges::binary_search(symbols, symbol) == (step(test).kind == PatternStep::next_is))
        matched_before_[symbol] = owner(test).rule;
    work_ += dfa_.width;
  }

  static bool waits(const PatternStep& at, bool at_end) {
    if (at.kind == PatternStep::end || at.kind == PatternStep::next_is_not) return !at_end;
    return at.kind == PatternStep::done || at.kind == PatternStep::character || at.kind == PatternStep::next_is;
  }

  /// The threads that wait for a character or have matched, in one order for each meaning.
  Threads closure(const Threads& entries, bool at_end = false) {
    Threads reached, pending(entries.rbegin(), entries.rend());
    Index matched_rule = detail::none;
    ++round_;
    for (; !pending.empty(); ++work_) {
      const Thread thread = pending.back();
      pending.pop_back();
      if (std::exchange(seen_[thread], round_) == round_) continue;
      if (thread % 2 == 1 && owner(thread).rule == matched_rule) continue;
      const PatternStep& at = step(thread);
      if (at.kind == PatternStep::done) matched_rule = owner(thread).rule;
      if (at.kind == PatternStep::fork || at.kind == PatternStep::lazy_fork) pending.push_back(go(thread, at.other));
      if (waits(at, at_end))
        reached.push_back(thread);
      else
        pending.push_back(go(thread, at.next));
    }
    for_each_rule(reached, [&](auto first, auto last) {
      if (!owner(*first).lazy) std::sort(first, last);
    });
    return reached;
  }

  /// A rule's threads always stay together.
  template <class List, class Visit> void for_each_rule(List& threads, Visit visit) const {
    for (auto first = threads.begin(); first != threads.end();) {
      const Index rule = owner(*first).rule;
      const auto last = std::find_if(first, threads.end(), [&](Thread thread) { return owner(thread).rule != rule; });
      visit(first, last);
      first = last;
    }
  }

  Index state_of(Threads threads) {
    threads.shrink_to_fit();
    const auto [place, added] = numbers_.try_emplace(std::move(threads), dfa_.size());
    if (added) {
      states_.push_back(&place->first);
      const auto next_outcome = static_cast<Index>(outcomes_.size());
      dfa_.outcomes.push_back(outcomes_.try_emplace(chain_of(place->first), next_outcome).first->second);
    }
    return place->second;
  }

  /// Those of the threads that have matched or wait at a test, best first.
  MatchChain matches_of(const Threads& threads) const {
    MatchChain matches;
    for (const Thread thread : threads) {
      const PatternStep& at = step(thread);
      if (at.kind != PatternStep::done && !at.tests_next()) continue;
      RuleMatch& match = matches.emplace_back(RuleMatch{owner(thread).rule});
      if (at.tests_next()) match.test = at.kind == PatternStep::next_is ? NextTest::one_of : NextTest::none_of;
      for (Index i = at.characters.first; i != at.characters.last; ++i)
        match.characters.push_back({compiled_.program.characters()[i].first, compiled_.program.characters()[i].last});
    }
    std::ranges::sort(matches, [&](const RuleMatch& a, const RuleMatch& b) {
      return a.rule != b.rule ? beats(lexicon_, a.rule, b.rule) : a < b;
    });
    matches.erase(std::unique(matches.begin(), matches.end()), matches.end());
    return matches;
  }

  /// The matches that take in the end of the input.
  MatchChain matches_at_end(const Threads& threads) {
    Threads waiting;
    Index matched_rule = detail::none;
    for (const Thread thread : threads) {
      if (step(thread).kind == PatternStep::next_is_not) matched_rule = owner(thread).rule;
      if (step(thread).kind == PatternStep::end && (thread % 2 == 0 || owner(thread).rule != matched_rule))
        waiting.push_back(thread);
    }
    MatchChain matches = waiting.empty() ? MatchChain() : matches_of(closure(waiting, true));
    std::erase_if(matches, [](const RuleMatch& match) { return match.test != NextTest::any; });
    return matches;
  }

  /// Leaves out what cannot win: all behind a sure match that is hard, and a soft token behind its own sure match.
  MatchChain winners_among(const MatchChain& matches) const {
    MatchChain chain;
    TerminalSet sure;
    for (const RuleMatch& match : matches) {
      const LexerRule& rule = lexicon_.rules[match.rule];
      if (rule.terminal && sure.contains(*rule.terminal)) continue;
      chain.push_back(match);
      if (match.test != NextTest::any || rule.whole_word) continue;
      chain.back().is_last = !is_soft(tokens_, match.rule);
      if (chain.back().is_last) break;
      sure.insert(rule.terminal.value_or(TerminalId{}));
    }
    return chain;
  }

  /// A match that takes in the end of the input counts as the longer one.
  MatchChain chain_of(const Threads& threads) {
    const MatchChain anywhere = winners_among(matches_of(threads));
    MatchChain chain = winners_among(matches_at_end(threads));
    if (chain.size() <= anywhere.size() && std::equal(chain.begin(), chain.end(), anywhere.begin())) return anywhere;
    for (RuleMatch& match : chain) match = {match.rule, NextTest::at_end};
    chain.insert(chain.end(), anywhere.begin(), anywhere.end());
    return chain;
  }

  void check_limits() const {
    if (dfa_.size() > limits::lexer_states) give_up(fmt::format("more than {} states", limits::lexer_states));
    if (std::size_t{dfa_.size()} * dfa_.width > limits::lexer_transitions)
      give_up(fmt::format("more than {} transitions", limits::lexer_transitions));
    if (work_ > limits::lexer_work) give_up(fmt::format("more than {} steps to build its states", limits::lexer_work));
  }

  /// Blames the rule that looks different in the most states.
  [[noreturn]] void give_up(const std::string& need) const {
    std::map<Index, std::unordered_set<std::size_t>> looks;
    for (std::size_t state = 1; state < states_.size(); state += 1 + states_.size() / 1000)
      for_each_rule(*states_[state], [&](auto first, auto last) {
        looks[owner(*first).rule].insert(IndexesHash()({&*first, static_cast<std::size_t>(last - first)}));
      });
    const auto worst = std::ranges::max_element(looks, {}, [](const auto& entry) { return entry.second.size(); });
    throw LimitReached(lexicon_.rules[worst == looks.end() ? 0 : worst->first].span,
                       fmt::format("the token automaton needs {}, most of all for this pattern; simplify it, or move "
                                   "part of it into the grammar's rules",
                                   need));
  }

  const TokenList& tokens_;
  const Lexicon& lexicon_;
  const CompiledRules& compiled_;
  const std::vector<PatternStep>& steps_;
  const PatternAlphabet& alphabet_;
  std::vector<Owner> owners_;
  std::vector<Index> seen_;
  std::vector<Threads> moved_;        ///< For each symbol.
  std::vector<Index> matched_before_; ///< For each symbol, the last rule that has if it comes next.
  std::map<MatchChain, Index> outcomes_;
  IndexesMap<Index> numbers_;
  std::vector<const Threads*> states_;
  Dfa dfa_;
  Index round_ = 0;
  std::size_t work_ = 0;
};

} // namespace

bool beats(const Lexicon& lexicon, Index a, Index b) {
  return lexicon.rules[a].literal != lexicon.rules[b].literal ? lexicon.rules[a].literal : a < b;
}

bool is_soft(const TokenList& tokens, Index rule) {
  const std::optional<TerminalId> terminal = tokens.lexicon.rules[rule].terminal;
  return terminal && tokens.terminals[*terminal].soft;
}

CharacterDfa determinize(const TokenList& tokens, const std::vector<std::vector<Index>>& starts) {
  const CompiledRules compiled = compile(tokens.lexicon, starts);
  PatternAlphabet alphabet(compiled.program);
  SubsetBuilder builder(tokens, compiled, alphabet);
  Dfa dfa = builder.build(starts);
  return {std::move(alphabet), std::move(dfa), builder.chains()};
}

} // namespace pdagen::tool
