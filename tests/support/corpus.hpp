#pragma once

#include "tests/support/grammars.hpp"

#include <map>

namespace pdagen::test {

/// A long input, and what parsing it in form `ll` may cost.
struct LongInput {
  std::string pattern; ///< Each part in «guillemets» is repeated.
  std::size_t times;
  bool accepted;
  std::size_t max_steps, max_memory;

  std::string text() const;
};

/// An entry of a file in `tests/corpus`. The README there explains the keys.
struct CorpusEntry {
  std::string name; ///< An identifier, made of the file's name and the entry's.
  GrammarFile grammar;
  std::optional<std::string> refused;
  bool ambiguous = false, compile_gnf = false;
  std::vector<std::string> accept, reject;
  std::map<std::string, std::string> trees, errors, values;
  std::vector<LongInput> long_inputs;
};

/// Throws for a key that it does not know, since a misspelt one would test nothing.
const std::vector<CorpusEntry>& corpus();

} // namespace pdagen::test
