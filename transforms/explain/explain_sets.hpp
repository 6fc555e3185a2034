#pragma once

#include "grammar/analysis.hpp"
#include "transforms/pass_context.hpp"

namespace pdagen::tool {

// Each reports a set as it grew, round by round, with the alternative that brought each rule in.
void explain_productive(const Grammar& grammar, const RuleSet& productive, PassContext& pass);
void explain_reachable(const Grammar& grammar, const RuleSet& reachable, PassContext& pass);
void explain_nullable(const Grammar& grammar, const RuleSet& nullable, PassContext& pass);

/// Reports each group of rules that lie on a common cycle. The format has one `{}`, for the group.
void explain_groups(const Components& components, std::string_view format, PassContext& pass);

} // namespace pdagen::tool
