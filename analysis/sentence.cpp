#include "analysis/sentence.hpp"

#include "grammar/analysis.hpp"
#include "transforms/forms.hpp"

namespace pdagen::tool {

bool has_sentences(const WrittenGrammar& written, Diagnostics& diagnostics) {
  if (productive_rules(written).contains(written.start)) return true;
  const Rule& start = written.rules[written.start];
  diagnostics.warn(start.span, "the grammar has no sentences: no derivation from " + start.name + " ever ends");
  return false;
}

Grammar resolve(const WrittenGrammar& written, Diagnostics& diagnostics) {
  if (has_sentences(written, diagnostics)) return with_precedence(written, diagnostics);
  Grammar empty{.notation = written.notation, .terminals = written.terminals};
  empty.start = empty.rules.add({.name = written.rules[written.start].name});
  return empty;
}

} // namespace pdagen::tool
