#pragma once

#include "frontend/textbook/atoms.hpp"

namespace pdagen::tool::textbook {

/// Drops a comment from the end of a line, with a note, as its `#` or `//` might have been a terminal.
void drop_trailing_comment(Atoms& line, const Words& rule_names, const Context& context);

/// Whether a line is a title, a sentence, a page number or a ruler, rather than symbols.
bool is_prose(AtomView line, const Words& rule_names);

} // namespace pdagen::tool::textbook
