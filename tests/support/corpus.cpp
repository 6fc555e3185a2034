#include "tests/support/corpus.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <set>

namespace pdagen::test {
namespace {

std::string text_of(const toml::node& node) { return node.value<std::string>().value(); }

std::vector<std::string> list_of(const toml::node& node) {
  std::vector<std::string> texts;
  for (const toml::node& each : *node.as_array()) texts.push_back(text_of(each));
  return texts;
}

std::map<std::string, std::string> map_of(const toml::node& node) {
  std::map<std::string, std::string> texts;
  for (const auto& [key, value] : *node.as_table()) texts.emplace(key.str(), text_of(value));
  return texts;
}

std::vector<LongInput> long_inputs_of(const toml::node& node) {
  std::vector<LongInput> inputs;
  for (const toml::node& each : *node.as_array()) {
    const toml::table& table = *each.as_table();
    const auto number = [&](const char* key) { return table.at(key).value<std::size_t>().value(); };
    inputs.push_back({text_of(table.at("text")), number("times"), table.at("accept").value<bool>().value(),
                      number("steps"), number("memory")});
  }
  return inputs;
}

CorpusEntry entry_of(std::string name, const toml::table& table) {
  std::ranges::replace(name, '-', '_');
  std::size_t known = 0;
  const auto get = [&](const char* key, auto& field, auto convert) {
    if (!table.contains(key)) return;
    field = convert(table.at(key));
    ++known;
  };
  const auto flag_of = [](const toml::node& node) { return node.value<bool>().value(); };
  CorpusEntry entry{name, textbook("")};
  get("file", entry.grammar.name, text_of);
  get("grammar", entry.grammar.source, text_of);
  get("refused", entry.refused, text_of);
  get("ambiguous", entry.ambiguous, flag_of);
  get("compile-gnf", entry.compile_gnf, flag_of);
  get("accept", entry.accept, list_of);
  get("reject", entry.reject, list_of);
  get("trees", entry.trees, map_of);
  get("errors", entry.errors, map_of);
  get("values", entry.values, map_of);
  get("long", entry.long_inputs, long_inputs_of);
  if (known != table.size()) throw std::runtime_error("the corpus entry " + name + " has an unknown key");
  return entry;
}

std::vector<CorpusEntry> read_corpus() {
  std::vector<CorpusEntry> entries;
  for (const std::filesystem::path& path :
       std::set<std::filesystem::path>(std::filesystem::directory_iterator(PDAGEN_CORPUS), {})) {
    if (path.extension() != ".toml") continue;
    const toml::table file = toml::parse_file(path.string());
    for (const auto& [name, table] : file)
      entries.push_back(entry_of(path.stem().string() + '_' + std::string(name.str()), *table.as_table()));
  }
  return entries;
}

} // namespace

std::string LongInput::text() const {
  constexpr std::string_view open = "«", close = "»";
  std::string text;
  std::string_view rest = pattern;
  for (std::size_t begin = 0; (begin = rest.find(open)) != std::string_view::npos;) {
    const std::size_t end = rest.find(close);
    text += rest.substr(0, begin);
    for (std::size_t i = 0; i < times; ++i) text += rest.substr(0, end).substr(begin + open.size());
    rest.remove_prefix(end + close.size());
  }
  return text.append(rest);
}

const std::vector<CorpusEntry>& corpus() {
  static const std::vector<CorpusEntry> entries = read_corpus();
  return entries;
}

} // namespace pdagen::test
