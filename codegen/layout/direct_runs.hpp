#pragma once

// The runs of bytes that a direct-coded lexer reads with one loop and no states: white space and names.

#include "codegen/layout/direct_plan.hpp"

namespace pdagen::tool {

/// The bytes that can be skipped one by one wherever a token could begin, whatever the skips that match them.
Bytes white_space_of(const detail::ScannerTables& tables, detail::Index mode);

/// The names that take the most first bytes, if any have keywords.
std::optional<DirectNames> names_of(const detail::ScannerTables& tables, detail::Index mode);

} // namespace pdagen::tool
