#pragma once

#include "analysis/pushdown.hpp"
#include "cli/table_view.hpp"
#include "frontend/print.hpp"

/// The views of `pdagen automaton`.
namespace pdagen::tool {

/// The seven parts and δ, after a `remark` if that is not empty.
void write_pushdown(detail::Output& out, const Pushdown& automaton, std::string_view remark, Medium medium,
                    Spacing spacing);
void write_pushdown_as_json(detail::Output& out, const Pushdown& automaton);
void write_pushdown_as_dot(detail::Output& out, const Pushdown& automaton, Spacing spacing);
/// Throws LimitReached if there are more symbols than characters to stand for them.
void write_pushdown_for_jflap(detail::Output& out, const Pushdown& automaton);

} // namespace pdagen::tool
