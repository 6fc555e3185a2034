#include "automata/keywords.hpp"

#include "pdagen/detail/unicode.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>

namespace pdagen::tool {
namespace {

using detail::Keyword;
using detail::KeywordTable;

constexpr char32_t case_bit = 'a' - 'A';

bool is_small_letter(char32_t character) { return character >= 'a' && character <= 'z'; }

/// A keyword table can tell the next mode too.
bool only_names_a_token(const Lexicon& lexicon, const LexerRule& rule) {
  const bool fits = rule.mode_changes.empty() || (only_sets_mode(rule) && lexicon.modes.size() <= Keyword::most_modes);
  return fits && rule.terminal && !rule.closer && !rule.whole_word;
}

/// Lists the sets of a pattern that is only a row of them.
bool flatten(const Pattern& pattern, std::vector<const std::vector<CharacterRange>*>& sets) {
  if (pattern.kind == Pattern::Kind::characters) sets.push_back(&pattern.ranges);
  if (pattern.kind == Pattern::Kind::repetition || pattern.kind == Pattern::Kind::end || pattern.tests_next())
    return false;
  if (pattern.kind == Pattern::Kind::choice && pattern.parts.size() != 1) return false;
  return std::ranges::all_of(pattern.parts, [&](const Pattern& part) { return flatten(part, sets); });
}

std::optional<WordRule> word_of(const Lexicon& lexicon, Index rule, const Pattern& pattern) {
  std::vector<const std::vector<CharacterRange>*> sets;
  if (!flatten(pattern, sets)) return std::nullopt;
  WordRule word{.rule = rule};
  bool minds_case = false;
  for (const auto* set : sets) {
    if (set->empty()) return std::nullopt;
    const char32_t last = set->back().last;
    if (is_small_letter(last) && *set == std::vector<CharacterRange>{{last - case_bit, last - case_bit}, {last, last}})
      word.ignores_case = true;
    else if (set->front().first == last)
      minds_case = minds_case || is_small_letter(last | case_bit);
    else
      return std::nullopt;
    word.characters += last;
    if (lexicon.bytes)
      word.bytes += static_cast<char>(last);
    else
      detail::append_utf8(word.bytes, last);
  }
  const bool fits = !word.bytes.empty() && word.bytes.size() <= Keyword::max_length;
  return fits && !(minds_case && word.ignores_case) ? std::optional(word) : std::nullopt;
}

/// Lists the words of a pattern that is only a choice of them.
bool list_words(const Lexicon& lexicon, Index rule, const Pattern& pattern, std::vector<WordRule>& words) {
  const bool is_wrapper = pattern.kind != Pattern::Kind::repetition && pattern.parts.size() == 1;
  if (is_wrapper || pattern.kind == Pattern::Kind::choice)
    return std::ranges::all_of(pattern.parts,
                               [&](const Pattern& part) { return list_words(lexicon, rule, part, words); });
  std::optional<WordRule> word = word_of(lexicon, rule, pattern);
  if (word) words.push_back(std::move(*word));
  return word.has_value();
}

std::pair<Index, std::string> caseless_key(const Lexicon& lexicon, const WordRule& word) {
  std::string text = word.bytes;
  for (char& byte : text) byte = static_cast<char>(detail::lower_case(static_cast<detail::Byte>(byte)));
  return {lexicon.rules[word.rule].mode, text};
}

bool tests_for_end(const Pattern& pattern) {
  return pattern.kind == Pattern::Kind::end || std::ranges::any_of(pattern.parts, tests_for_end);
}

/// With `\z`, a rule's match can be the longer one where a word ends the input, which a keyword table cannot tell.
bool can_host(const Lexicon& lexicon, const LexerRule& rule) {
  return only_names_a_token(lexicon, rule) && !tests_for_end(rule.pattern);
}

/// The rule that wins on every spelling of the word, if a keyword table may overrule it. It must not be soft, as the
/// word would give way with it.
Index host_of(const Lexicon& lexicon, const WordRule& word, const CharacterDfa& others) {
  std::set<Index> winners;
  for (const Index state : states_after(lexicon, word, others)) {
    const MatchChain& chain = others.chain_of(state);
    winners.insert(!chain.empty() && chain.front().is_last ? chain.front().rule : detail::none);
  }
  const Index best = winners.size() == 1 ? *winners.begin() : detail::none;
  return best != detail::none && can_host(lexicon, lexicon.rules[best]) && beats(lexicon, word.rule, best)
             ? best
             : detail::none;
}

std::size_t slot_of(const KeywordTable& table, const Keyword& keyword) {
  return detail::WordStart(table, keyword.text, keyword.length).slot(table);
}

std::size_t count_collisions(const KeywordTable& table, const std::vector<Keyword>& keywords) {
  std::vector<bool> taken(std::size_t{1} << (64 - table.shift));
  std::size_t collisions = 0;
  for (const Keyword& keyword : keywords) {
    const std::size_t slot = slot_of(table, keyword) - table.first_slot;
    collisions += taken[slot] ? 1 : 0;
    taken[slot] = true;
  }
  return collisions;
}

/// Tries a fixed series of multipliers. A small table may grow, if that makes it perfect.
void choose_hash(KeywordTable& table, const std::vector<Keyword>& keywords) {
  constexpr std::size_t hashes_per_size = 100'000, most_bits_to_be_perfect = 9;
  const std::size_t least_bits = std::bit_width(2 * keywords.size() - 1);
  std::size_t fewest = keywords.size();
  KeywordTable trial = table;
  for (std::size_t bits = least_bits; bits <= std::max(least_bits, most_bits_to_be_perfect); ++bits) {
    trial.shift = static_cast<Index>(64 - bits);
    for (std::size_t tries = 0; tries <= hashes_per_size / keywords.size() && fewest != 0; ++tries) {
      trial.multiplier = (trial.multiplier * 6364136223846793005U + 1442695040888963406U) | 1;
      const std::size_t collisions = count_collisions(trial, keywords);
      if (collisions < fewest) fewest = collisions, table = trial;
    }
  }
  table.perfect = fewest == 0;
}

} // namespace

bool only_sets_mode(const LexerRule& rule) {
  return std::ranges::all_of(rule.mode_changes,
                             [](const ModeChange& each) { return each.kind == ModeChange::Kind::set; });
}

Index mode_after(const LexerRule& rule) {
  return rule.mode_changes.empty() ? rule.mode : rule.mode_changes.back().mode;
}

std::vector<WordRule> find_words(const Lexicon& lexicon) {
  std::map<std::pair<Index, std::string>, std::vector<WordRule>> alike;
  for (Index rule = 0; rule != lexicon.rules.size(); ++rule) {
    std::vector<WordRule> own;
    if (only_names_a_token(lexicon, lexicon.rules[rule]) && list_words(lexicon, rule, lexicon.rules[rule].pattern, own))
      for (WordRule& word : own) alike[caseless_key(lexicon, word)].push_back(std::move(word));
  }
  std::vector<WordRule> words;
  std::set<Index> clashing;
  for (const auto& [key, group] : alike) {
    std::set<std::string> spellings;
    for (const WordRule& word : group)
      if (!word.ignores_case) spellings.insert(word.bytes);
    if (group.size() != 1 && spellings.size() != group.size())
      for (const WordRule& word : group) clashing.insert(word.rule);
    words.insert(words.end(), group.begin(), group.end());
  }
  std::erase_if(words, [&](const WordRule& word) { return clashing.contains(word.rule); });
  return words;
}

std::set<Index> states_after(const Lexicon& lexicon, const WordRule& word, const CharacterDfa& others) {
  std::set<Index> states = {others.dfa.starts[lexicon.rules[word.rule].mode]};
  for (const char32_t character : word.characters) {
    const char32_t capital = word.ignores_case && is_small_letter(character) ? character - case_bit : character;
    std::set<Index> next;
    for (const Index state : states)
      for (const char32_t spelling : {character, capital})
        next.insert(others.dfa.row(state)[others.alphabet.symbol_of(spelling)]);
    states = std::move(next);
  }
  return states;
}

std::vector<WordRule> find_hosts(const Lexicon& lexicon, std::vector<WordRule> words, const CharacterDfa& others) {
  std::map<Index, int> votes_to_ignore_case;
  for (WordRule& word : words) {
    word.host = host_of(lexicon, word, others);
    votes_to_ignore_case[word.host] += word.ignores_case ? 1 : -1;
  }
  std::set<Index> homeless;
  for (const WordRule& word : words)
    if (word.host == detail::none || word.ignores_case != (votes_to_ignore_case[word.host] > 0))
      homeless.insert(word.rule);
  std::erase_if(words, [&](const WordRule& word) { return homeless.contains(word.rule); });
  return words;
}

KeywordTable add_keyword_table(const Lexicon& lexicon, const std::vector<WordRule>& words,
                               std::vector<Keyword>& slots) {
  KeywordTable table{.first_slot = static_cast<Index>(slots.size()), .ignores_case = words.at(0).ignores_case};
  std::vector<Keyword> keywords;
  for (const WordRule& word : words) {
    Keyword& keyword = keywords.emplace_back();
    std::ranges::copy(word.bytes, keyword.text);
    keyword.length = static_cast<detail::Byte>(word.bytes.size());
    keyword.next_mode = static_cast<detail::Byte>(mode_after(lexicon.rules[word.rule]));
    keyword.token = index(lexicon.rules[word.rule].terminal.value_or(TerminalId{}));
    table.longest = std::max<Index>(table.longest, keyword.length);
  }
  choose_hash(table, keywords);

  slots.resize(slots.size() + (std::size_t{1} << (64 - table.shift)));
  for (const Keyword& keyword : keywords) {
    std::size_t slot = slot_of(table, keyword);
    for (; slot != slots.size() && slots[slot].length != 0; ++slot) slots[slot].crowded = true;
    if (slot == slots.size()) slots.emplace_back();
    slots[slot] = keyword;
  }
  return table;
}

} // namespace pdagen::tool
