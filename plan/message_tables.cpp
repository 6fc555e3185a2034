#include "plan/message_tables.hpp"

#include "grammar/first_follow.hpp"
#include "plan/class_names.hpp"
#include "plan/partners.hpp"

#include <pdagen/detail/lex/scanner.hpp>

#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;

/// See "Note: descriptions".
struct DescribedPhrase {
  std::string words;
  std::vector<TerminalId> first, before;
};

/// FOLLOW, from right to left.
IdVector<RuleId, TerminalSet> preceding_sets(Grammar grammar) {
  for (Rule& rule : grammar.rules)
    for (Alternative& alternative : rule.alternatives) std::ranges::reverse(alternative.symbols);
  Rule any_start;
  for (const RuleId start : start_rules(grammar)) any_start.alternatives.push_back({{start}});
  grammar.start = grammar.rules.add(std::move(any_start));
  return follow_sets(grammar, FirstSets(grammar));
}

/// The widest first.
std::vector<DescribedPhrase> described_phrases(const Grammar& written) {
  std::vector<DescribedPhrase> phrases;
  if (std::ranges::any_of(written.rules, [](const Rule& rule) { return !rule.description.empty(); })) {
    const FirstSets first(written);
    const IdVector<RuleId, TerminalSet> before = preceding_sets(written);
    for (const RuleId rule : written.rules.ids())
      if (const std::string& words = written.rules[rule].description; !words.empty() && !before[rule].empty())
        phrases.push_back({words, first.of(rule).members(), before[rule].members()});
  }
  for (const TerminalId terminal : written.terminals.ids())
    if (const std::string& words = written.terminals[terminal].description; !words.empty())
      phrases.push_back({words, {terminal}, {}});
  std::ranges::stable_sort(phrases, std::greater(), [](const DescribedPhrase& phrase) { return phrase.first.size(); });
  return phrases;
}

/// The token to which all of a soft literal gives way in some mode, or `none`.
Index plain_name_of(std::string_view word, TerminalId keyword, const detail::ScannerTables& tables) {
  detail::Scanner scanner(tables, word);
  for (Index mode = 0; mode != tables.mode_starts.size; ++mode) {
    const detail::Scanner::Position begin = scanner.rewind();
    if (begin == scanner.end()) break;
    const auto token_after = [&](Index times) {
      scanner.set_modes({mode});
      const auto piece = scanner.give_way(begin, times);
      return piece.position == scanner.end() && piece.token < tables.terminal_count ? piece.token : detail::none;
    };
    if (token_after(0) == index(keyword) && token_after(1) != detail::none) return token_after(1);
  }
  return detail::none;
}

} // namespace

std::vector<std::string> describe_terminals(const Grammar& written) {
  std::map<std::string_view, std::size_t> owners;
  for (const Terminal& terminal : written.terminals)
    if (terminal.literal) ++owners[*terminal.literal];
  std::vector<std::string> descriptions;
  for (const TerminalId id : written.terminals.ids()) {
    const std::optional<std::string>& literal = written.terminals[id].literal;
    descriptions.push_back(literal && owners[*literal] == 1 ? "'" + *literal + "'" : name_of(written, id));
  }
  return descriptions;
}

TableData message_tables(const Grammar& written) {
  TableData data;
  const auto keep = [&](std::string name) -> std::string_view { return data.names.emplace_back(std::move(name)); };
  data.first_rule = written.terminals.size() + 2;
  data.bytes = written.lexicon.bytes;
  for (const TerminalId terminal : written.terminals.ids())
    data.vocabulary.tokens.push_back(keep(name_of(written, terminal)));
  data.vocabulary.tokens.insert(data.vocabulary.tokens.end(), {"$end", "$error"});
  data.leaf = written.lexicon.leaf ? index(*written.lexicon.leaf) : detail::none;
  for (auto& [name, terminals] : find_class_names(written)) {
    data.class_names.push_back(keep(std::move(name)));
    for (const TerminalId terminal : terminals.members()) data.class_tokens.push_back(index(terminal));
    data.class_tokens.push_back(detail::none);
  }
  for (std::string& description : describe_terminals(written))
    data.descriptions.push_back(keep(std::move(description)));
  for (auto& [words, first, before] : described_phrases(written)) {
    data.phrases.push_back(keep(std::move(words)));
    for (const std::vector<TerminalId>* list : {&first, &before}) {
      for (const TerminalId terminal : *list) data.phrase_tokens.push_back(index(terminal));
      data.phrase_tokens.push_back(detail::none);
    }
  }
  for (const std::optional<TerminalId> partner : find_partners(written))
    data.partners.push_back(partner ? index(*partner) : detail::none);
  data.partners.resize(data.first_rule, detail::none);
  return data;
}

void add_plain_names(const Grammar& written, const TokenAutomaton& automaton, TableData& data) {
  for (const TerminalId id : written.terminals.ids()) {
    const Terminal& terminal = written.terminals[id];
    if (!terminal.soft || !terminal.literal) continue;
    data.plain_names.resize(index(id), detail::none);
    data.plain_names.push_back(plain_name_of(*terminal.literal, id, automaton.tables()));
  }
}

} // namespace pdagen::tool
