#pragma once

#include "analysis/word_sets.hpp"

namespace pdagen::tool {

struct Comparison {
  /// A shortest one, in the terminals of the grammar that has it.
  std::optional<WordSets::Difference> difference;
  /// Neither grammar has a sentence longer than those compared.
  bool complete = false;
};

/// Compares the sentences of up to `most` terminals. Terminals are the same if their texts are, or failing that their
/// names, where a literal with no name goes by its text. Throws LimitReached.
Comparison compare_languages(Grammar resolved_first, Grammar resolved_second, std::uint64_t most);

} // namespace pdagen::tool
