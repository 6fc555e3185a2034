#include "frontend/standards/reader.hpp"

#include "frontend/decode.hpp"
#include "frontend/lower.hpp"
#include "frontend/standards/abnf_parser.hpp"
#include "frontend/standards/ebnf_parser.hpp"
#include "frontend/standards/link.hpp"
#include "frontend/textbook/builder.hpp"
#include "frontend/textbook/reader.hpp"

namespace pdagen::tool::standards {
namespace {

std::vector<Source> further_sources(const ReadOptions& options) {
  std::vector<Source> sources;
  for (const auto& [name, bytes] : options.with) sources.push_back(decode_grammar(name, bytes, options.encoding));
  return sources;
}

} // namespace

Grammar read_abnf(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  std::vector<Definitions> files{parse_abnf(source, options.bytes, diagnostics)};
  for (const Source& other : further_sources(options)) files.push_back(parse_abnf(other, options.bytes, diagnostics));
  return lower(link(std::move(files), {.is_abnf = true, .bytes = options.bytes}, options.start, diagnostics));
}

Grammar read_ebnf(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  std::vector<EbnfFile> files{find_ebnf_dialect(source)};
  for (const Source& other : further_sources(options)) files.push_back(find_ebnf_dialect(other));
  if (files.size() == 1 && !files[0].has_operators && !options.bytes) {
    Grammar grammar = textbook::read(source, options, diagnostics);
    if (options.start) grammar.start = rule_named(grammar, *options.start, "--start");
    return grammar;
  }
  const bool characters = options.symbols ? options.symbols == "letters"
                                          : options.bytes || std::ranges::any_of(files, &EbnfFile::characters);
  if (options.bytes && !characters) throw Fault({}, "--bytes needs a grammar of characters, and not --symbols words");
  const Meaning meaning{.characters = characters, .bytes = options.bytes};
  std::vector<Definitions> definitions;
  for (const EbnfFile& file : files) definitions.push_back(parse_ebnf(file, meaning, diagnostics));
  Grammar grammar = lower(link(std::move(definitions), meaning, options.start, diagnostics));
  if (!characters) grammar.lexicon = textbook::tape_lexicon(grammar);
  return grammar;
}

} // namespace pdagen::tool::standards
