#pragma once

#include "grammar/grammar.hpp"

#include <string_view>

namespace pdagen::tool {

/// A place where a grammar lacks the form that a step of `transform` leaves.
struct Breach {
  RuleId rule;
  std::optional<std::size_t> alternative; ///< From 0. None if the rule as a whole is at fault.
  std::string_view reason;                ///< To follow the rule or the alternative: "is a unit rule".
};

/// The steps whose results have a form that can be tested.
std::vector<std::string> promising_steps();

/// The first breach of what one of those steps promises.
std::optional<Breach> find_breach(const Grammar& grammar, std::string_view step);

} // namespace pdagen::tool
