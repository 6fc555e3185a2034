#pragma once

#include <string>
#include <string_view>

namespace pdagen::tool {

/// A field of CSV, on one line. An apostrophe goes before what a spreadsheet would run or convert, and before an
/// apostrophe.
std::string csv_text(std::string_view text);

} // namespace pdagen::tool
