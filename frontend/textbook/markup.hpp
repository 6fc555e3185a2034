#pragma once

#include "frontend/textbook/scanner.hpp"

namespace pdagen::tool::textbook {

/// Takes the emphasis and line breaks of Markdown and HTML off the lines. Words in bold become marked ones.
void drop_markup(ScannedFile& file, const Context& context);

} // namespace pdagen::tool::textbook
