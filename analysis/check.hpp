#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// What `check` has to say, in the author's own rules and lines.
struct Findings {
  std::vector<Diagnostic> shown;
  std::size_t not_shown = 0;
  std::size_t warnings = 0; ///< Shown or not.
  std::string summary;      ///< Whole lines: what the decisions cost, and how far the search for ambiguity went.
};

/// Unless `all`, it shows a few ambiguities of each rule and a few dozen findings of each kind. What the forms have
/// to say about the grammar goes to `diagnostics`. Throws LimitReached.
Findings check_grammar(const WrittenGrammar& written, bool all, Diagnostics& diagnostics);

/// `1 token`, `2 tokens`.
std::string counted(std::uint64_t number, std::string_view noun);

} // namespace pdagen::tool
