#include "automata/actions.hpp"

#include <algorithm>
#include <map>

namespace pdagen::tool {
namespace {

using detail::LexerAction;
using detail::ModeSwitch;
using detail::NextTest;
using detail::TablePart;

template <class T> Index count(const std::vector<T>& items) { return static_cast<Index>(items.size()); }

bool repeats_a_group(const Pattern& pattern) {
  return pattern.kind == Pattern::Kind::group_text || std::ranges::any_of(pattern.parts, repeats_a_group);
}

/// Matches that do the same share an action, so that their states can merge.
class ActionBuilder {
public:
  ActionBuilder(const Lexicon& lexicon, const std::vector<WordRule>& keywords, TokenAutomaton& automaton)
      : lexicon_(lexicon), automaton_(automaton) {
    for (const WordRule& word : keywords) words_of_host_[word.host].push_back(word);
  }

  std::vector<Index> build(const std::vector<MatchChain>& chains) {
    automaton_.actions.emplace_back();
    for (Index rule = 0; rule != lexicon_.rules.size(); ++rule) of_rule_.push_back(action_of(rule));
    add_token_switches();
    std::vector<Index> firsts;
    for (const MatchChain& chain : chains) {
      Index& first = firsts.emplace_back();
      for (auto match = chain.rbegin(); match != chain.rend(); ++match) first = number_of(*match, first);
    }
    automaton_.steps = program_.steps();
    automaton_.characters = program_.characters();
    return firsts;
  }

private:
  Index number_of(const RuleMatch& match, Index otherwise) {
    LexerAction action = of_rule_[match.rule];
    const bool whole_word = lexicon_.rules[match.rule].whole_word && match.test == NextTest::any;
    action.test = whole_word ? NextTest::none_of : match.test;
    action.tested = program_.add(whole_word ? lexicon_.letters : match.characters);
    action.otherwise = otherwise;
    const auto [place, added] =
        numbers_.try_emplace({action.token, action.keywords, action.closer, action.mode_switches.first,
                              action.mode_switches.last, action.more ? 1U : 0U, action.skip_bit, index(action.test),
                              action.tested.first, action.tested.last, otherwise, action.next_mode, action.skip_name},
                             count(automaton_.actions));
    if (added) automaton_.actions.push_back(action);
    return place->second;
  }

  LexerAction action_of(Index number) {
    const LexerRule& rule = lexicon_.rules[number];
    LexerAction action{.token = rule.terminal ? index(*rule.terminal) : detail::skipped,
                       .mode_switches = add_mode_switches(rule),
                       .more = rule.more,
                       .skip_name = rule.skip_name.value_or(detail::none)};
    if (rule.closer) action.closer = add_closer(rule, *rule.closer);
    const std::vector<WordRule>& words = words_of_host_[number];
    if (!words.empty()) action.keywords = table_of(words);
    const auto changes_mode = [&](const WordRule& word) { return !lexicon_.rules[word.rule].mode_changes.empty(); };
    if (only_sets_mode(rule) && (!rule.mode_changes.empty() || std::ranges::any_of(words, changes_mode)))
      action.next_mode = mode_after(rule);
    for (Index bit = 0; bit != lexicon_.tested_skips.size(); ++bit)
      if (lexicon_.tested_skips[bit] == rule.skip_name) action.skip_bit = Index{1} << bit;
    automaton_.skip_bits |= action.skip_bit;
    return action;
  }

  /// Modes that have the same keywords share a table.
  Index table_of(const std::vector<WordRule>& words) {
    std::vector<Index> key;
    for (const WordRule& word : words) {
      const LexerRule& rule = lexicon_.rules[word.rule];
      key.insert(key.end(), word.characters.begin(), word.characters.end());
      key.insert(key.end(), {detail::none, index(rule.terminal.value_or(TerminalId{})), mode_after(rule),
                             word.ignores_case ? 1U : 0U});
    }
    const auto [place, added] = tables_.try_emplace(std::move(key), count(automaton_.keyword_tables));
    if (added) automaton_.keyword_tables.push_back(add_keyword_table(lexicon_, words, automaton_.keywords));
    return place->second;
  }

  TablePart add_mode_switches(const LexerRule& rule) {
    std::span<const ModeChange> changes = rule.mode_changes;
    if (!changes.empty() && only_sets_mode(rule)) changes = changes.last(1);
    std::vector<Index> key;
    for (const ModeChange& change : changes) key.insert(key.end(), {index(change.kind), change.mode});
    const auto [place, added] = switches_.try_emplace(key);
    if (!added || key.empty()) return place->second;
    const Index first = count(automaton_.mode_switches);
    for (const ModeChange& change : changes) {
      const ModeSwitch::Kind kind = change.kind == ModeChange::Kind::push  ? ModeSwitch::push
                                    : change.kind == ModeChange::Kind::pop ? ModeSwitch::pop
                                                                           : ModeSwitch::set;
      automaton_.mode_switches.push_back({kind, change.mode});
    }
    return place->second = {first, count(automaton_.mode_switches)};
  }

  /// Of a token's rules in one mode, the first that can win speaks for it.
  void add_token_switches() {
    std::set<std::pair<Index, Index>> seen;
    for (Index rule = 0; rule != lexicon_.rules.size(); ++rule) {
      const LexerAction& action = of_rule_[rule];
      const Index mode = lexicon_.rules[rule].mode;
      if (action.token == detail::skipped || !automaton_.can_win[rule]) continue;
      if (seen.emplace(mode, action.token).second && !action.mode_switches.empty())
        automaton_.token_switches.push_back({mode, action.token, action.mode_switches});
    }
  }

  Index add_closer(const LexerRule& rule, const Closer& closer) {
    auto& parts = automaton_.closer_parts;
    const Index first = count(parts);
    bool has_groups = closer.pattern && repeats_a_group(*closer.pattern);
    for (const Closer::Segment& segment : closer.segments) {
      has_groups = has_groups || segment.group != 0;
      if (segment.group != 0) parts.push_back(detail::group_part + segment.group);
      for (const char byte : segment.text) parts.push_back(static_cast<detail::Byte>(byte));
    }
    automaton_.closers.push_back({.parts = {first, count(parts)},
                                  .steps = closer.pattern ? program_.add(rule, *closer.pattern) : TablePart{},
                                  .opener_steps = has_groups ? program_.add(rule, rule.pattern) : TablePart{},
                                  .opener_state = detail::ScannerTables::dead});
    return count(automaton_.closers) - 1;
  }

  const Lexicon& lexicon_;
  TokenAutomaton& automaton_;
  std::map<Index, std::vector<WordRule>> words_of_host_;
  std::vector<LexerAction> of_rule_;
  IndexesMap<Index> numbers_, tables_;
  IndexesMap<TablePart> switches_;
  PatternProgram program_;
};

} // namespace

std::vector<Index> add_actions(const Lexicon& lexicon, const std::vector<WordRule>& keywords,
                               const std::vector<MatchChain>& chains, TokenAutomaton& automaton) {
  return ActionBuilder(lexicon, keywords, automaton).build(chains);
}

} // namespace pdagen::tool
