#include "plan/message_tables.hpp"

#include "grammar/first_follow.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// Each description with the terminals that it stands for, the widest first.
std::vector<std::pair<std::string, std::vector<TerminalId>>> described_phrases(const Grammar& written) {
  std::vector<std::pair<std::string, std::vector<TerminalId>>> phrases;
  std::optional<FirstSets> first;
  for (const RuleId rule : written.rules.ids()) {
    if (written.rules[rule].description.empty()) continue;
    if (!first) first.emplace(written);
    phrases.emplace_back(written.rules[rule].description, first->of(rule).members());
  }
  for (const TerminalId terminal : written.terminals.ids())
    if (const std::string& text = written.terminals[terminal].description; !text.empty())
      phrases.push_back({text, {terminal}});
  std::ranges::stable_sort(phrases, std::greater(), [](const auto& phrase) { return phrase.second.size(); });
  return phrases;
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
  for (std::string& description : describe_terminals(written))
    data.descriptions.push_back(keep(std::move(description)));
  for (auto& [text, terminals] : described_phrases(written)) {
    data.phrases.push_back(keep(std::move(text)));
    for (const TerminalId terminal : terminals) data.phrase_tokens.push_back(index(terminal));
    data.phrase_tokens.push_back(detail::none);
  }
  return data;
}

} // namespace pdagen::tool
