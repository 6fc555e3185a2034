#pragma once

#include "analysis/example_search.hpp"
#include "analysis/tapes.hpp"

namespace pdagen::tool {

/// Tokens that take a text which some sentence needs as other tokens, as `'>>'` does with two closing brackets. Each
/// comes with such a sentence, which the parser rejects. It is a warning if blanks between the tokens do not help.
/// Reserved words get one note for each kind of name. `examples` is for the form of `resolved`.
std::vector<Diagnostic> find_collisions(const WrittenGrammar& written, const Grammar& resolved, const TapeWriter& tapes,
                                        const ExampleSearch& examples);

} // namespace pdagen::tool
