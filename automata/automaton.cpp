#include "automata/automaton.hpp"

#include "automata/determinize.hpp"
#include "automata/encode.hpp"
#include "automata/keywords.hpp"
#include "automata/minimize.hpp"
#include "automata/winners.hpp"
#include "grammar/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace pdagen::tool {
namespace {

using detail::LexerAction;
using detail::ModeSwitch;
using detail::ScannerTables;

template <class T> Index count(const std::vector<T>& items) { return static_cast<Index>(items.size()); }

bool nests(const LexerRule& rule) { return rule.closer && rule.closer->nested; }

/// The rules of each mode but the words, and then each `nested` rule on its own, to find its further openers.
std::vector<std::vector<Index>> rules_of_starts(const Lexicon& lexicon, const std::vector<WordRule>& words) {
  std::vector<bool> left_out(lexicon.rules.size());
  for (const WordRule& word : words) left_out[word.rule] = true;
  std::vector<std::vector<Index>> starts(lexicon.modes.size());
  for (Index rule = 0; rule != lexicon.rules.size(); ++rule) {
    if (!left_out[rule]) starts[lexicon.rules[rule].mode].push_back(rule);
    if (nests(lexicon.rules[rule])) starts.push_back({rule});
  }
  return starts;
}

/// Gives each rule an action. Rules that do the same share one, so that their states can merge.
class ActionBuilder {
public:
  ActionBuilder(const Lexicon& lexicon, const std::vector<WordRule>& keywords, TokenAutomaton& automaton)
      : lexicon_(lexicon), automaton_(automaton) {
    for (const WordRule& word : keywords) words_of_host_[word.host].push_back(word);
  }

  /// Puts actions for the rules in `outcomes`. The result is indexed as those counted rules, from 1.
  std::vector<Index> build(std::vector<MatchOutcome>& outcomes) {
    automaton_.actions.emplace_back();
    std::vector<Index> actions = {0};
    for (Index rule = 0; rule != lexicon_.rules.size(); ++rule) actions.push_back(action_of(rule));
    std::vector<Index> at_end(actions.size());
    for (MatchOutcome& outcome : outcomes) {
      if (outcome.at_end && at_end[outcome.best] == 0) at_end[outcome.best] = only_at_end(actions[outcome.best]);
      outcome = {(outcome.at_end ? at_end : actions)[outcome.best], actions[outcome.otherwise]};
    }
    if (std::ranges::any_of(lexicon_.rules, &LexerRule::whole_word))
      automaton_.letters = program_.add(lexicon_.letters);
    automaton_.steps = program_.steps();
    automaton_.characters = program_.characters();
    return actions;
  }

private:
  Index only_at_end(Index number) {
    LexerAction action = automaton_.actions[number];
    action.at_end = true;
    automaton_.actions.push_back(action);
    return count(automaton_.actions) - 1;
  }

  Index action_of(Index number) {
    const LexerRule& rule = lexicon_.rules[number];
    LexerAction action{.token = rule.terminal ? index(*rule.terminal) : detail::skipped,
                       .whole_word = rule.whole_word,
                       .more = rule.more};
    if (rule.closer) action.closer = add_closer(rule, *rule.closer);
    if (words_of_host_.contains(number)) {
      action.keywords = count(automaton_.keyword_tables);
      automaton_.keyword_tables.push_back(add_keyword_table(lexicon_, words_of_host_[number], automaton_.keywords));
    }
    std::vector<Index> key = {action.token, action.keywords, action.closer, action.whole_word ? 1U : 0U,
                              action.more ? 1U : 0U};
    for (const ModeChange& change : rule.mode_changes) key.insert(key.end(), {index(change.kind), change.mode});
    const auto [place, added] = numbers_.try_emplace(key, count(automaton_.actions));
    if (added) {
      action.mode_switches = add_mode_switches(rule);
      automaton_.actions.push_back(action);
    }
    return place->second;
  }

  detail::TablePart add_mode_switches(const LexerRule& rule) {
    if (rule.mode_changes.empty()) return {};
    const Index first = count(automaton_.mode_switches);
    for (const ModeChange& change : rule.mode_changes) {
      const ModeSwitch::Kind kind = change.kind == ModeChange::Kind::push  ? ModeSwitch::push
                                    : change.kind == ModeChange::Kind::pop ? ModeSwitch::pop
                                                                           : ModeSwitch::set;
      automaton_.mode_switches.push_back({kind, change.mode});
    }
    return {first, count(automaton_.mode_switches)};
  }

  Index add_closer(const LexerRule& rule, const Closer& closer) {
    auto& parts = automaton_.closer_parts;
    const Index first = count(parts);
    for (const Closer::Segment& segment : closer.segments) {
      if (segment.group != 0) parts.push_back(detail::group_part + segment.group);
      for (const char byte : segment.text) parts.push_back(static_cast<detail::Byte>(byte));
    }
    const bool has_groups =
        std::ranges::any_of(closer.segments, [](const auto& segment) { return segment.group != 0; });
    const detail::TablePart steps = has_groups ? program_.add(rule) : detail::TablePart{};
    automaton_.closers.push_back({{first, count(parts)}, steps.first, steps.last - steps.first, ScannerTables::dead});
    return count(automaton_.closers) - 1;
  }

  const Lexicon& lexicon_;
  TokenAutomaton& automaton_;
  std::map<Index, std::vector<WordRule>> words_of_host_;
  IndexesMap<Index> numbers_;
  PatternProgram program_;
};

/// Gives the same class to bytes that every state treats alike, and returns one byte of each class.
std::vector<Index> classify_bytes(const Dfa& dfa, std::vector<detail::Byte>& classes) {
  std::vector<Index> examples = {0};
  classes.assign(dfa.width, 0);
  for (Index state = 0; state != dfa.size(); ++state) {
    const std::span<const Index> row = dfa.row(state);
    std::map<std::pair<Index, Index>, Index> parted;
    for (Index byte = 0; byte != dfa.width; ++byte) {
      if (row[byte] == row[examples[classes[byte]]]) continue;
      const auto [place, added] = parted.try_emplace({classes[byte], row[byte]}, count(examples));
      if (added) examples.push_back(byte);
      classes[byte] = static_cast<detail::Byte>(place->second);
    }
  }
  return examples;
}

void lay_out_rows(const Lexicon& lexicon, const Dfa& dfa, const std::vector<Index>& actions,
                  TokenAutomaton& automaton) {
  const std::vector<Index> examples = classify_bytes(dfa, automaton.byte_classes);
  const Index width = automaton.row_width = ScannerTables::first_class_column + count(examples);
  automaton.rows.reserve(std::size_t{dfa.size()} * width);
  for (Index state = 0; state != dfa.size(); ++state) {
    automaton.rows.insert(automaton.rows.end(), {dfa.outcomes[state].best, dfa.outcomes[state].otherwise});
    for (const Index byte : examples) automaton.rows.push_back(dfa.row(state)[byte] * width);
  }
  auto start = dfa.starts.begin();
  while (automaton.mode_starts.size() != lexicon.modes.size()) automaton.mode_starts.push_back(*start++ * width);
  for (Index rule = 0; rule != lexicon.rules.size(); ++rule)
    if (nests(lexicon.rules[rule]))
      automaton.closers[automaton.actions[actions[rule + 1]].closer].opener_state = *start++ * width;
}

std::size_t range_count(const Pattern& pattern) {
  std::size_t ranges = pattern.ranges.size();
  for (const Pattern& part : pattern.parts) ranges += range_count(part);
  return ranges * std::max({pattern.min, pattern.max.value_or(1), 1U});
}

[[noreturn]] void refuse_encoding(const Lexicon& lexicon) {
  const auto widest =
      std::ranges::max_element(lexicon.rules, {}, [](const LexerRule& rule) { return range_count(rule.pattern); });
  throw LimitReached(widest->span,
                     fmt::format("over UTF-8, the token automaton needs more than {} states; repeat large "
                                 "character classes, as in this pattern, less often",
                                 limits::lexer_states));
}

} // namespace

TokenAutomaton build_token_automaton(const TokenList& tokens) {
  const Lexicon& lexicon = tokens.lexicon;
  const std::vector<WordRule> words = find_words(lexicon);
  CharacterDfa characters = determinize(lexicon, rules_of_starts(lexicon, words));
  const std::vector<WordRule> keywords = find_hosts(lexicon, words, characters);
  if (keywords.size() != words.size()) characters = determinize(lexicon, rules_of_starts(lexicon, keywords));

  TokenAutomaton automaton{.terminal_count = tokens.terminals.size(), .bytes = lexicon.bytes};
  automaton.can_win = find_winners(lexicon, characters, keywords);
  const std::vector<Index> actions = ActionBuilder(lexicon, keywords, automaton).build(characters.dfa.outcomes);

  characters.dfa = minimize(characters.dfa);
  const std::optional<Dfa> encoded = encode(characters, lexicon.bytes);
  if (!encoded) refuse_encoding(lexicon);
  lay_out_rows(lexicon, *encoded, actions, automaton);
  return automaton;
}

} // namespace pdagen::tool
