#pragma once

#include "frontend/textbook/scanner.hpp"

namespace pdagen::tool::textbook {

/// Drops what is set off from a rule and is unlike its symbols, with a note. Where in doubt, it keeps it and warns.
void drop_remarks(std::vector<Line>& lines, const Words& rule_names, const Context& context);

/// Drops the prose after and between whole rules in `$...$`, and gives each of them a line of its own.
void drop_prose_beside_math(ScannedFile& file, const Context& context);

/// Whether a line is a title, a sentence, a page number or a ruler, rather than symbols.
bool is_prose(AtomView line, const Words& rule_names);

} // namespace pdagen::tool::textbook
