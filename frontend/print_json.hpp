#pragma once

#include "grammar/grammar.hpp"

#include <nlohmann/json_fwd.hpp>

namespace pdagen::tool {

/// What `print_json` prints, to embed in other JSON.
nlohmann::ordered_json grammar_json(const Grammar& grammar);

} // namespace pdagen::tool
