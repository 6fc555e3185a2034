#include "automata/automaton.hpp"

#include "automata/actions.hpp"
#include "automata/determinize.hpp"
#include "automata/encode.hpp"
#include "automata/fallbacks.hpp"
#include "automata/keywords.hpp"
#include "automata/leaps.hpp"
#include "automata/minimize.hpp"
#include "automata/winners.hpp"
#include "grammar/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace pdagen::tool {
namespace {

using detail::Role;
using detail::ScannerTables;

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

/// Gives the same class to bytes that every state treats alike, and returns one byte of each class.
std::vector<Index> classify_bytes(const Dfa& dfa, std::vector<detail::Byte>& classes) {
  std::vector<Index> examples = {0};
  classes.assign(dfa.width, 0);
  for (Index state = 0; state != dfa.size(); ++state) {
    const std::span<const Index> row = dfa.row(state);
    std::map<std::pair<Index, Index>, Index> parted;
    for (Index byte = 0; byte != dfa.width; ++byte) {
      if (row[byte] == row[examples[classes[byte]]]) continue;
      const auto [place, added] = parted.try_emplace({classes[byte], row[byte]}, static_cast<Index>(examples.size()));
      if (added) examples.push_back(byte);
      classes[byte] = static_cast<detail::Byte>(place->second);
    }
  }
  return examples;
}

void lay_out_rows(const Lexicon& lexicon, const Dfa& dfa, TokenAutomaton& automaton) {
  const std::vector<Index> examples = classify_bytes(dfa, automaton.byte_classes);
  const Index width = automaton.row_width = ScannerTables::first_class_column + static_cast<Index>(examples.size());
  automaton.rows.reserve(std::size_t{dfa.size()} * width);
  for (Index state = 0; state != dfa.size(); ++state) {
    automaton.rows.insert(automaton.rows.end(), {dfa.outcomes[state], 0});
    for (const Index byte : examples) automaton.rows.push_back(dfa.row(state)[byte] * width);
  }
  auto start = dfa.starts.begin();
  while (automaton.mode_starts.size() != lexicon.modes.size()) automaton.mode_starts.push_back(*start++ * width);
  auto closer = automaton.closers.begin();
  for (const LexerRule& rule : lexicon.rules)
    if (rule.closer) closer++->opener_state = nests(rule) ? *start++ * width : ScannerTables::dead;
}

void add_roles(const TokenList& tokens, TokenAutomaton& automaton) {
  const std::optional<Indentation>& indentation = tokens.lexicon.indentation;
  automaton.newline = automaton.indent = automaton.dedent = detail::none;
  if (!indentation && tokens.lexicon.tested_skips.empty() && std::ranges::none_of(tokens.terminals, &Terminal::soft))
    return;
  std::vector<detail::Byte>& roles = automaton.roles;
  for (const Terminal& terminal : tokens.terminals) roles.push_back(terminal.soft ? Role::soft : 0);
  roles.resize(roles.size() + 2);
  if (!indentation) return;
  for (const TerminalId opener : indentation->openers) roles[index(opener)] |= Role::opener;
  for (const TerminalId closer : indentation->closers) roles[index(closer)] |= Role::closer;
  automaton.newline = index(indentation->newline);
  automaton.indent = index(indentation->indent);
  automaton.dedent = index(indentation->dedent);
  roles[automaton.newline] |= Role::newline;
}

/// Where every skip has a name, the author wants all of the text, and so also the line ends that are dropped.
void add_skip_names(const TokenList& tokens, TokenAutomaton& automaton) {
  const Lexicon& lexicon = tokens.lexicon;
  std::vector<std::string> names = lexicon.skip_names;
  const auto is_kept = [](const LexerRule& rule) { return rule.terminal || rule.more || rule.skip_name; };
  automaton.newline_name = detail::none;
  if (lexicon.indentation && std::ranges::all_of(lexicon.rules, is_kept)) {
    automaton.newline_name = static_cast<Index>(names.size());
    names.push_back(tokens.terminals[lexicon.indentation->newline].name);
  }
  automaton.names = std::make_shared<const std::vector<std::string>>(std::move(names));
  automaton.skip_names.assign(automaton.names->begin(), automaton.names->end());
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
  CharacterDfa characters = determinize(tokens, rules_of_starts(lexicon, words));
  const std::vector<WordRule> keywords = find_hosts(lexicon, words, characters);
  if (keywords.size() != words.size()) characters = determinize(tokens, rules_of_starts(lexicon, keywords));

  TokenAutomaton automaton{.terminal_count = tokens.terminals.size(), .bytes = lexicon.bytes};
  automaton.can_win = find_winners(tokens, characters, keywords);
  automaton.fallbacks = find_fallbacks(tokens, characters, keywords);
  add_roles(tokens, automaton);
  add_skip_names(tokens, automaton);
  const std::vector<Index> actions = add_actions(lexicon, keywords, characters.chains, automaton);
  for (Index& outcome : characters.dfa.outcomes) outcome = actions[outcome];

  characters.dfa = minimize(characters.dfa);
  const std::optional<Dfa> encoded = encode(characters, lexicon.bytes);
  if (!encoded) refuse_encoding(lexicon);
  lay_out_rows(lexicon, *encoded, automaton);
  add_leaps(automaton);
  return automaton;
}

} // namespace pdagen::tool
