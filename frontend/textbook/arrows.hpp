#pragma once

#include "frontend/textbook/scanner.hpp"

namespace pdagen::tool::textbook {

/// Drops the lines that derive a sentence, such as `S ⇒* acb`, with a note.
void drop_derivations(std::vector<Line>& lines, const Context& context);

/// Where every rule has the same arrow that is known only in part, such as `:-` or `->>`, drops the rest of it.
void drop_arrow_tails(std::vector<Line>& lines, const Context& context);

} // namespace pdagen::tool::textbook
