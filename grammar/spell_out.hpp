#pragma once

#include <string>
#include <string_view>

namespace pdagen::tool {

/// `left_brace` for `{`; empty for what is no ASCII sign or white space.
std::string_view word_for_sign(char sign);

/// A text as part of a name: ASCII letters and digits stay and signs become words, so `a+` is `a_plus`. It is empty if
/// the text holds anything else.
std::string spell_out(std::string_view text);

} // namespace pdagen::tool
