#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// For each terminal that a reader takes for an opening bracket, its closer; for a closer, itself.
///
/// Unlike `Brackets`, these need not be balanced in every sentence, and leave out pairs such as `let` and `=`. They are
/// those that are spelled as brackets, and those that enclose a phrase which can hold them again.
IdVector<TerminalId, std::optional<TerminalId>> find_partners(const Grammar& written);

} // namespace pdagen::tool
