#pragma once

#include "plan/loaded_parser.hpp"
#include "transforms/forms.hpp"

namespace pdagen::test {

/// A grammar as its author wrote it. The file's name picks the notation.
struct GrammarFile {
  std::string name, source;

  tool::WrittenGrammar read() const;
  tool::FormGrammar form(tool::Form form) const;
  tool::LoadedParser load(tool::Form form = tool::Form::ll) const;
  /// Forms `ll` and `gnf`, and `as_is` if there is no left recursion to prevent it.
  std::vector<tool::Form> forms() const;
};

inline GrammarFile textbook(std::string source) { return {"g.cfg", std::move(source)}; }
inline GrammarFile native(std::string source) { return {"g.pdg", std::move(source)}; }

/// With markers, and with precedence applied.
tool::Grammar resolved_of(const tool::WrittenGrammar& written);

/// Statements of 400 kinds over 400 keywords, with operators, an action and a decision that needs a search. It is large
/// enough for compressed tables and for compact descent code.
GrammarFile large_grammar();

/// As part of an identifier.
std::string name_of(tool::Form form);

} // namespace pdagen::test
