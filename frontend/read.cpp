#include "frontend/read.hpp"

#include "frontend/antlr/reader.hpp"
#include "frontend/bison/reader.hpp"
#include "frontend/characters.hpp"
#include "frontend/decode.hpp"
#include "frontend/jflap.hpp"
#include "frontend/lower.hpp"
#include "frontend/native/reader.hpp"
#include "frontend/standards/definitions.hpp"
#include "frontend/standards/reader.hpp"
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
  bool links = false; ///< It takes further files and `--bytes`, and finds the start rule itself.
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
    {"abnf", {".abnf"}, standards::read_abnf, true},
    {"ebnf", {".ebnf"}, standards::read_ebnf, true},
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

void hide_rules(Grammar& grammar, const ReadOptions& options) {
  IdVector<RuleId, bool> hidden(grammar.rules.size(), !options.keep.empty());
  for (const std::string& name : options.keep) hidden[rule_named(grammar, name, "--keep")] = false;
  for (const std::string& name : options.hide) hidden[rule_named(grammar, name, "--hide")] = true;
  for (const RuleId rule : grammar.rules.ids())
    if (hidden[rule] && rule != grammar.start) grammar.rules[rule].shape = NodeShape::never;
}

} // namespace

RuleId rule_named(const Grammar& grammar, const std::string& name, std::string_view flag) {
  std::vector<std::string> known;
  std::optional<RuleId> in_other_case;
  for (const RuleId id : grammar.rules.ids()) {
    const Rule& rule = grammar.rules[id];
    if (rule.kind != RuleKind::written) continue;
    if (rule.name == name || rule.name == "<" + name + ">") return id;
    if (grammar.lexicon.characters && !in_other_case &&
        standards::in_small_letters(rule.name) == standards::in_small_letters(name))
      in_other_case = id;
    known.push_back(rule.name);
  }
  if (in_other_case) return *in_other_case;
  throw Fault({}, fmt::format("{}: the grammar has no rule '{}'{}", flag, name, did_you_mean(name, known)));
}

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
  if (!reader.links && (options.bytes || !options.with.empty()))
    throw Fault({}, fmt::format("{} is for ABNF and EBNF, but this grammar is read as {} notation",
                                options.bytes ? "--bytes" : "--with", reader.name));
  WrittenGrammar grammar{reader.read(decode_grammar(file_name, bytes, options.encoding), options, diagnostics)};
  if (options.start && !reader.links) grammar.start = rule_named(grammar, *options.start, "--start");
  hide_rules(grammar, options);
  if (grammar.lexicon.characters && options.for_parsing) empty_unreachable_rules(grammar);
  if (grammar.lexicon.characters) split_into_characters(grammar);
  return grammar;
}

} // namespace pdagen::tool
