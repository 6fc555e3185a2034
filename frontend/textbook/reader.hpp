#pragma once

#include "frontend/read.hpp"
#include "frontend/source.hpp"

namespace pdagen::tool::textbook {

/// Reads textbook notation. Throws Fault, or LimitReached.
Grammar read(const Source& source, const ReadOptions& options, Diagnostics& diagnostics);

/// Whether a rule with this name can be written.
bool is_rule_name(std::string_view name);

} // namespace pdagen::tool::textbook
