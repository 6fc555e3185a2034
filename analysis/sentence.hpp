#pragma once

#include "grammar/grammar.hpp"

#include <pdagen/detail/buffer.hpp>

namespace pdagen::tool {

using Sentence = std::vector<TerminalId>;

using detail::Budget;
using detail::Index;
using detail::none;
using detail::OverLimit;

/// Spending past either limit throws OverLimit.
inline Budget budget_of(std::size_t steps, std::size_t bytes = Options::unlimited) {
  Options options;
  options.max_steps = steps;
  options.max_memory = bytes;
  return Budget(options);
}

/// Warns if the grammar has no sentences.
bool has_sentences(const WrittenGrammar& written, Diagnostics& diagnostics);

/// What `with_precedence` gives, or, with a warning, only a start rule with no alternatives. Whatever in this folder
/// takes a grammar named `resolved` wants this one.
Grammar resolve(const WrittenGrammar& written, Diagnostics& diagnostics);

} // namespace pdagen::tool
