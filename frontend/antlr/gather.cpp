#include "frontend/antlr/gather.hpp"

#include "frontend/antlr/numbers.hpp"
#include "frontend/decode.hpp"

#include <fmt/core.h>

#include <set>

namespace pdagen::tool::antlr {
namespace {

/// Adds the rules whose names are new.
void inherit(std::vector<Rule>& rules, std::vector<Rule> more) {
  std::set<std::string> names;
  for (const Rule& rule : rules) names.insert(rule.name.text);
  for (Rule& rule : more)
    if (!names.contains(rule.name.text)) rules.push_back(std::move(rule));
}

void inherit_lexer(File& file, File& other) {
  inherit(file.lexer_rules, std::move(other.lexer_rules));
  file.modes.insert(file.modes.end(), other.modes.begin(), other.modes.end());
  file.tokens.insert(file.tokens.end(), other.tokens.begin(), other.tokens.end());
}

class Gatherer {
public:
  Gatherer(const ReadOptions& options, Omissions& omissions) : options_(options), omissions_(omissions) {}

  File run(const Source& source) {
    File file = with_imports(parse(source, omissions_));
    name_numbers(file);
    if (!file.lexer_rules.empty()) return file;
    std::optional<File> lexer = file.vocabulary ? required(*file.vocabulary) : lexer_by_name(file);
    if (!lexer) return file;
    *lexer = with_imports(std::move(*lexer));
    name_numbers(*lexer);
    inherit_lexer(file, *lexer);
    file.ignores_case = lexer->ignores_case;
    return file;
  }

private:
  static std::string path_of(const Name& grammar) {
    const std::string& beside = grammar.span.file->name;
    return beside.substr(0, beside.rfind('/') + 1) + grammar.text.substr(grammar.text.rfind('/') + 1) + ".g4";
  }

  std::optional<File> find(const Name& grammar) {
    const std::string path = path_of(grammar);
    const std::optional<std::string> bytes = options_.other_file ? options_.other_file(path) : std::nullopt;
    if (!bytes) return std::nullopt;
    return parse(decode_grammar(path, *bytes, options_.encoding), omissions_);
  }

  File required(const Name& grammar) {
    if (std::optional<File> file = find(grammar)) return std::move(*file);
    throw Fault(grammar.span, fmt::format("there is no file {}; it must lie beside this one", path_of(grammar)));
  }

  /// Where a build passes `tokenVocab` to ANTLR itself, `XParser` still goes with `XLexer`.
  std::optional<File> lexer_by_name(const File& file) {
    constexpr std::string_view suffix = "Parser";
    const auto& [name, span] = file.name;
    if (!name.ends_with(suffix)) return std::nullopt;
    return find({name.substr(0, name.size() - suffix.size()) + "Lexer", span});
  }

  /// Depth first, and the first rule of a name counts.
  File with_imports(File file) {
    std::set<std::string> seen{file.name.text};
    for (std::vector<Name> pending(file.imports.rbegin(), file.imports.rend()); !pending.empty();) {
      const Name next = std::move(pending.back());
      pending.pop_back();
      if (!seen.insert(next.text).second) continue;
      File other = required(next);
      pending.insert(pending.end(), other.imports.rbegin(), other.imports.rend());
      inherit(file.parser_rules, std::move(other.parser_rules));
      inherit_lexer(file, other);
    }
    return file;
  }

  const ReadOptions& options_;
  Omissions& omissions_;
};

} // namespace

File gather(const Source& source, const ReadOptions& options, Omissions& omissions) {
  return Gatherer(options, omissions).run(source);
}

} // namespace pdagen::tool::antlr
