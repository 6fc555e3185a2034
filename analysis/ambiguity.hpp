#pragma once

#include "analysis/example_search.hpp"
#include "analysis/two_trees.hpp"
#include "plan/prediction.hpp"

namespace pdagen::tool {

struct Ambiguity {
  Sentence sentence;
  TwoTrees trees;
};

struct AmbiguityReport {
  /// For each pair of alternatives the shortest that was found. By rule, and then by length.
  std::vector<Ambiguity> found;
  /// All sentences with fewer terminals than this were covered: if one of them is ambiguous, something was found.
  std::uint64_t lengths_covered = 0;
  bool complete = false; ///< There is no longer sentence.
};

/// A search of bounded work. `examples` and `predictions` are those of `form`, which is form `ll`.
AmbiguityReport find_ambiguities(const WrittenGrammar& written, const Grammar& resolved, const FormGrammar& form,
                                 const Predictions& predictions, const ExampleSearch& examples);

} // namespace pdagen::tool
