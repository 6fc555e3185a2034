#pragma once

#include "frontend/source.hpp"
#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Reads the C or C++ in the braces that open at `open`. Braces in its strings, characters and comments do not count.
/// The closing brace is at `span.end`. Throws Fault.
Code read_braced_code(const Source& source, std::size_t open);

/// The same for Bison's `%{ ... %}`.
Code read_prologue(const Source& source, std::size_t open);

/// The same for a C++ type in angle brackets.
Code read_angled_type(const Source& source, std::size_t open);

/// The tokens of code that one of the above has read, without comments and white space.
std::vector<std::string_view> cpp_tokens(const Span& code);

/// The names in an action, but for those of members and with a scope, and its `@$` and `@x`. Throws Fault.
std::vector<Mention> mentions_in(const Code& action);

} // namespace pdagen::tool
