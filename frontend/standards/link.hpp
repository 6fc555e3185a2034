#pragma once

#include "frontend/standards/definitions.hpp"

namespace pdagen::tool::standards {

/// Makes one grammar of the definitions of several files. A name means the rule of its own file, else a core rule, else
/// that of the first file that has one. Of all files but the first, only the rules that are used are kept.
///
/// What has no meaning, such as prose, is an error if the start rule can reach it, and otherwise matches nothing.
/// Throws Fault, or LimitReached.
syntax::File link(std::vector<Definitions> files, const Meaning& meaning, const std::optional<std::string>& start,
                  Diagnostics& diagnostics);

} // namespace pdagen::tool::standards
