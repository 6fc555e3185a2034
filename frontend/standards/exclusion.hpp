#pragma once

#include "frontend/standards/definitions.hpp"

#include <functional>

namespace pdagen::tool::standards {

/// The alternatives of the rule that has this name.
using BodyOf = std::function<const Alternatives&(const std::string& name)>;

/// What `A - B` matches, with no exclusion and no name in it. Both must be regular as they are written: no rule that
/// they use may use itself. Throws Fault if it cannot be done, or LimitReached.
Item without_exclusion(const Item& exclusion, const BodyOf& body_of, const Meaning& meaning);

} // namespace pdagen::tool::standards
