#include "frontend/read.hpp"

#include "frontend/antlr/reader.hpp"
#include "frontend/bison/reader.hpp"
#include "frontend/decode.hpp"
#include "frontend/jflap.hpp"
#include "frontend/lower.hpp"
#include "frontend/native/reader.hpp"
#include "frontend/textbook/reader.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <array>

namespace pdagen::tool {

namespace {

struct NotationReader {
  std::string_view name;
  std::array<std::string_view, 6> extensions;
  Grammar (*read)(const Source&, const ReadOptions&, Diagnostics&);
};

Grammar read_native(const Source& source, const ReadOptions& /*options*/, Diagnostics& diagnostics) {
  return lower(native::read(source, diagnostics));
}

/// The first is the default.
constexpr auto readers = std::to_array<NotationReader>({
    {"textbook", {}, textbook::read},
    {"native", {".pdg"}, read_native},
    {"bison", {".y", ".yy", ".ypp", ".y++", ".yxx", ".yacc"}, bison::read},
    {"antlr", {".g4"}, antlr::read},
    {"jflap", {".jff"}, read_jflap},
});

const NotationReader& reader_named(const std::string& name) {
  for (const NotationReader& reader : readers)
    if (name == reader.name || std::ranges::count(reader.extensions, "." + name) > 0) return reader;
  throw Fault({}, fmt::format("--notation: '{}' is not one of {}", name, notation_names()));
}

const NotationReader& reader_for(std::string file_name) {
  for (char& c : file_name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  for (const NotationReader& reader : readers)
    for (const std::string_view extension : reader.extensions)
      if (!extension.empty() && file_name.ends_with(extension)) return reader;
  return readers.front();
}

RuleId rule_named(const Grammar& grammar, const std::string& name) {
  std::vector<std::string> known;
  for (const RuleId id : grammar.rules.ids()) {
    const Rule& rule = grammar.rules[id];
    if (rule.kind != RuleKind::written) continue;
    if (rule.name == name || rule.name == "<" + name + ">") return id;
    known.push_back(rule.name);
  }
  throw Fault({}, fmt::format("--start: the grammar has no rule '{}'{}", name, did_you_mean(name, known)));
}

} // namespace

std::string notation_names() {
  std::string names;
  for (const NotationReader& reader : readers) names += fmt::format("{}{}", names.empty() ? "" : ", ", reader.name);
  return names;
}

WrittenGrammar read_grammar(const std::string& file_name, std::string_view bytes, const ReadOptions& options,
                            Diagnostics& diagnostics) {
  const NotationReader& reader = options.notation ? reader_named(*options.notation) : reader_for(file_name);
  if (options.symbols && options.symbols != "letters" && options.symbols != "words")
    throw Fault({}, fmt::format("--symbols: '{}' is not one of letters, words", *options.symbols));
  WrittenGrammar grammar{reader.read(decode_grammar(file_name, bytes, options.encoding), options, diagnostics)};
  if (options.start) grammar.start = rule_named(grammar, *options.start);
  return grammar;
}

} // namespace pdagen::tool
