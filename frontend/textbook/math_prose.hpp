#pragma once

#include "frontend/textbook/latex.hpp"
#include "frontend/textbook/scanner.hpp"

namespace pdagen::tool::textbook {

/// Where a line has whole rules in `$...$`, drops the prose after and between them, and gives each a line of its own.
/// The atoms' places are those in the plain text.
std::vector<Line> without_prose(const std::vector<Line>& lines, const PlainText& plain, const Context& context);

} // namespace pdagen::tool::textbook
